/** Reads a program's `Where`. */
import type { Fields } from '../../common/objects.js'
import { leadsToOne } from '../model/lookup.js'
import type { Entity, Field, Relation } from '../model/model.js'
import { BadQuery, MOST } from './bad-query.js'
import { ALWAYS, all, any, equals, every, isAmong, not, some, type Condition } from './condition.js'
import { compared, matched, valueFor, valuesFor } from './field-tests.js'
import { unknownName, type Vocabulary } from './vocabulary.js'

const RANGES = new Map([
  ['lt', '<'],
  ['lte', '<='],
  ['gt', '>'],
  ['gte', '>='],
] as const)

const rangeOf = (name: string) => RANGES.get(name as 'lt')

const isPlain = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && value.constructor === Object

export function readWhere(vocabulary: Vocabulary, start: Entity, given: unknown): Condition {
  function read(entity: Entity, where: unknown, depth: number): Condition {
    if (depth > MOST.depth) throw new BadQuery(`A filter nests at most ${MOST.depth} deep.`)
    const each = (list: unknown) => [list].flat().map((item) => read(entity, item, depth + 1))

    return allOf(where, `A filter of ${entity.name}`, (name, test) => {
      if (name === 'AND') return all(each(test))
      if (name === 'OR') return any(each(test))
      if (name === 'NOT') return not(all(each(test)))
      const field = vocabulary.field(entity, name)
      if (field) return fieldTest(field, test)
      const relation = vocabulary.relation(entity, name) ?? unknownName(entity, name)
      return relationTest(relation, test, (inner) => read(relation.target, inner, depth + 1))
    })
  }
  return given === undefined ? ALWAYS : read(start, given, 0)
}

function allOf(
  tests: unknown,
  subject: string,
  read: (name: string, test: unknown) => Condition | undefined,
): Condition {
  if (!isPlain(tests)) throw new Error(`${subject} has to be a plain object.`)
  const conditions = Object.entries(tests).map(([name, test]) => {
    if (test === undefined) throw new Error(`${subject} has undefined for ${name}. Leave it out.`)
    return read(name, test)
  })
  return all(conditions)
}

function fieldTest(field: Field, tests: unknown): Condition {
  if (!isPlain(tests)) return equals(field, valueFor(field, tests))
  const ignored = tests['ignoreCase'] ? 'case' : 'nothing'
  const among = (inputs: unknown) => {
    const values = valuesFor(field, inputs)
    if (ignored === 'nothing') return isAmong(field, values)
    const isValue = (value: unknown) =>
      value === null ? equals(field, null) : matched(field, 'equals', value, ignored)
    return any(values.map(isValue))
  }

  return allOf(tests, `The test of ${field.name}`, (name, input) => {
    const by = rangeOf(name)
    if (by) return compared(field, by, input)
    if (name === 'contains' || name === 'startsWith' || name === 'endsWith')
      return matched(field, name, input, ignored)
    if (name === 'equals' || name === 'in') return among(name === 'in' ? input : [input])
    if (name === 'not' || name === 'notIn') return not(among(name === 'not' ? [input] : input))
    return name === 'ignoreCase' ? undefined : unknownTest(name)
  })
}

function relationTest(relation: Relation, tests: unknown, read: (where: unknown) => Condition) {
  if (leadsToOne(relation))
    return tests === null ? not(some(relation, ALWAYS)) : some(relation, read(tests))

  const count = (name: string, value: unknown): Condition => {
    if (!Number.isSafeInteger(value)) throw new BadQuery('A count is a whole number.')
    const by = name === 'count' ? '=' : (rangeOf(name) ?? unknownTest(name))
    return { kind: 'count', relation, by, value: value as number }
  }
  return allOf(tests, `The test of ${relation.name}`, (name, test) => {
    if (name === 'some') return some(relation, read(test))
    if (name === 'every') return every(relation, read(test))
    if (name === 'none') return not(some(relation, read(test)))
    if (name !== 'count') return unknownTest(name)
    return isPlain(test) ? allOf(test, 'A count', count) : count(name, test)
  })
}

function unknownTest(name: string): never {
  throw new Error(`A filter has no test called ${name}.`)
}
