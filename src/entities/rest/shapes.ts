/** What of a row the API loads, and how it writes that. */
import type { Fields } from '../../common/objects.js'
import { linksOf, referencesOf } from '../model/lookup.js'
import type { Entity, Relation, Row } from '../model/model.js'
import { DISPLAY_NAME, JOINED_NAMES } from '../query/filter-object.js'
import { Selection } from '../query/selection.js'
import type { Vocabulary } from '../query/vocabulary.js'
import { follows } from '../security/rights.js'
import { textAt, toJson } from '../values/write-value.js'

export interface Shape {
  readonly selection: Selection
  json(row: Row): Fields
}

function fieldsOf({ fields }: Selection, row: Row): Fields {
  const json: Fields = {}
  for (const field of fields) json[field.jsonName] = toJson(field, row[field.name])
  return json
}

/** `select=name,team.name` gives `{ name, team: { name } }`. */
export function selectedShape(vocabulary: Vocabulary, entity: Entity, select: string): Shape {
  const selection = new Selection(entity)
  for (const name of select.split(',')) if (name.trim()) selection.addNamed(vocabulary, name)
  return { selection, json: (row) => nested(selection, row) }
}

function nested(selection: Selection, row: Row): Fields {
  const json = fieldsOf(selection, row)
  for (const [{ name, jsonName }, inner] of selection.relations) {
    const related = (row[name] ?? null) as Row | Row[] | null
    json[jsonName] = Array.isArray(related)
      ? related.map((each) => nested(inner, each))
      : related && nested(inner, related)
  }
  return json
}

/** A `table` is a list that also has the names which Spiderly's tables show. */
export function usualShape(
  vocabulary: Vocabulary,
  entity: Entity,
  use: 'row' | 'list' | 'table',
): Shape {
  const isWanted = ({ isInLists }: { isInLists: boolean }) => use === 'row' || isInLists
  const selection = new Selection(entity).addReadable(vocabulary, isWanted)
  const named = <Kind extends Relation>(relations: Kind[]) =>
    relations
      .filter((relation) => follows(vocabulary.rights, relation))
      .map((relation) => {
        const [inner, path] = [selection.within(relation), vocabulary.displayOf(relation)]
        if (path) inner.addPath(path)
        return { relation, nameOf: (row: Row | null) => (path ? textAt(path, row) : null) }
      })
  const links = named(linksOf(entity).filter((it) => it.isDeclared && isWanted(it)))
  const references = named(use === 'table' ? referencesOf(entity) : [])

  function json(row: Row): Fields {
    const fields = fieldsOf(selection, row)
    for (const { relation, nameOf } of references)
      fields[relation.jsonName + DISPLAY_NAME] ??= nameOf(row[relation.name] as Row | null)
    for (const { relation, nameOf } of links) {
      const { key } = relation.target
      const rows = (row[relation.name] ?? []) as Row[]
      fields[relation.jsonName] = rows.map((it) => ({
        id: toJson(key, it[key.name]),
        name: nameOf(it),
      }))
      if (use === 'table')
        fields[relation.jsonName + JOINED_NAMES] ??= rows
          .flatMap((it) => nameOf(it) ?? [])
          .join(', ')
    }
    return fields
  }
  return { selection, json }
}
