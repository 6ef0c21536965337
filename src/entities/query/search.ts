import type { Entity, Path } from '../model/model.js'
import { readValue } from '../values/read-value.js'
import { BadQuery, MOST } from './bad-query.js'
import { all, any, equals, through, type Condition } from './condition.js'
import { matched } from './field-tests.js'
import type { Vocabulary } from './vocabulary.js'

/** Each word has to be in one of the row's texts, whatever its case and accents, or be its key. */
export function readSearch(
  vocabulary: Vocabulary,
  entity: Entity,
  text: string,
  among = textsOf(entity),
): Condition {
  const words = [...new Set(text.split(/\s+/).filter(Boolean))]
  if (words.length > MOST.searchWords)
    throw new BadQuery(`A search has at most ${MOST.searchWords} words.`)
  // A row must not be found by a text that the caller cannot see in it.
  const paths = among.filter(
    (path) => vocabulary.knows(path) && vocabulary.rights.allows(path.field, 'read'),
  )
  return all(words.map((word) => any(paths.map((path) => sought(path, word)))))
}

function textsOf({ key, fields, displayPath, descriptionPath }: Entity): Path[] {
  const own = fields
    .filter((field) => field === key || (field.type === 'string' && !field.managed))
    .map((field) => ({ via: [], field }))
  const isAmongOwn = ({ via, field }: Path) =>
    via.length === 0 && own.some((it) => it.field === field)
  return [...own, ...[displayPath, descriptionPath ?? []].flat().filter((it) => !isAmongOwn(it))]
}

function sought({ via, field }: Path, word: string): Condition | undefined {
  if (field.type === 'string') return through(via, matched(field, 'contains', word, 'accents'))
  const value = readValue(field, word)
  return value === undefined ? undefined : through(via, equals(field, value))
}
