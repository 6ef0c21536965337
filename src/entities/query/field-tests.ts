/** The tests of one field, which every syntax builds its conditions from. */

import type { Field } from '../model/model.js'
import { columnTypeOf } from '../store/dialect.js'
import { readValue } from '../values/read-value.js'
import { BadQuery, MOST, quoted } from './bad-query.js'
import type { Comparison, Condition } from './condition.js'
import type { Ignored, TextMatch } from './text-pattern.js'

/** The live value that `input` stands for. */
export function valueFor(field: Field, input: unknown): unknown {
  if (input === null) return null
  const value = readValue(field, input)
  if (value !== undefined) return value
  const kind = field.enum ? `member of ${field.enum.name}` : field.type
  throw new BadQuery(`${quoted(input)} is no ${kind}, as ${field.jsonName} needs.`)
}

export function valuesFor(field: Field, inputs: unknown): unknown[] {
  if (Array.isArray(inputs) && inputs.length <= MOST.values)
    return inputs.map((input) => valueFor(field, input))
  throw new BadQuery(`${field.jsonName} needs a list of at most ${MOST.values} values.`)
}

export function compared(field: Field, by: Exclude<Comparison, '='>, input: unknown): Condition {
  if (/^(text|guid|boolean|binary)$/.test(columnTypeOf(field)))
    throw new BadQuery(`${field.jsonName} is no number, date or time, and so has no ${by}.`)
  if (input === null) throw new BadQuery(`Nothing is ${by} null.`)
  return { kind: 'compare', field, by, value: valueFor(field, input) }
}

export function matched(
  field: Field,
  match: TextMatch,
  input: unknown,
  ignored: Ignored,
): Condition {
  if (field.type !== 'string') throw new BadQuery(`${field.jsonName} is no text.`)
  const text = valueFor(field, input) as string | null
  if (text === null) throw new BadQuery('Text cannot be searched for null.')
  if (match === 'equals' && ignored === 'nothing')
    return { kind: 'compare', field, by: '=', value: text }
  if (text.length > MOST.soughtLength)
    throw new BadQuery(`Text to look for has at most ${MOST.soughtLength} characters.`)
  return { kind: 'text', field, match, text, ignored }
}
