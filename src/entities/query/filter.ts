/** Gives a parsed filter its meaning in the model. */
import { leadsToOne } from '../model/lookup.js'
import type { Entity, Field, Relation } from '../model/model.js'
import { BadQuery, MOST } from './bad-query.js'
import { all, any, equals, every, isAmong, isNull, not, some, through } from './condition.js'
import type { Condition } from './condition.js'
import { compared, matched, valueFor } from './field-tests.js'
import { parseFilter, type Clause, type Filter, type Operator } from './filter-syntax.js'
import { tooFar, unknownName, type Vocabulary } from './vocabulary.js'

export function readFilter(vocabulary: Vocabulary, entity: Entity, text: string): Condition {
  const read = (filter: Filter): Condition =>
    filter.kind === 'clause'
      ? readClause(vocabulary, entity, filter)
      : (filter.kind === 'all' ? all : any)(filter.of.map(read))
  return text.trim() === '' ? all([]) : read(parseFilter(text))
}

function readClause(vocabulary: Vocabulary, start: Entity, clause: Clause): Condition {
  const { path, pathAt, valueAt } = clause

  function follow(entity: Entity, [name, ...rest]: string[], hops: number): Condition {
    const field = rest.length === 0 && vocabulary.field(entity, name!)
    if (field) return at(valueAt, () => testOf(field, clause))
    const relation = rest.length > 0 && vocabulary.relation(entity, name!)
    if (!relation) return unknownName(start, path)
    if (hops === MOST.relations) throw tooFar(path)

    const { target } = relation
    if (leadsToOne(relation)) return through([relation], follow(target, rest, hops + 1))
    const word = rest[0]!.toLowerCase()
    if (word === 'count' && rest.length === 1) return at(valueAt, () => countOf(relation, clause))
    const isQuantified = rest.length > 1 && (word === 'any' || word === 'all')
    const where = follow(target, rest.slice(Number(isQuantified)), hops + 1)
    return (isQuantified && word === 'all' ? every : some)(relation, where)
  }
  return at(pathAt, () => follow(start, path.split(/\s*\.\s*/), 0))
}

function at(offset: number, read: () => Condition): Condition {
  try {
    return read()
  } catch (error) {
    const isUnplaced = error instanceof BadQuery && error.position === undefined
    throw isUnplaced ? new BadQuery(error.reason, offset + 1) : error
  }
}

const MATCHES = { '*': 'contains', '^': 'startsWith', $: 'endsWith' } as const

const isNegative = (operator: Operator): boolean => operator[0] === '!' || operator === '=out='

/** As in ZibStack, a null fails every test of a value, except `!=` of text. */
function testOf(field: Field, { operator, values, ignoresCase }: Clause): Condition {
  if (operator === '<' || operator === '<=' || operator === '>' || operator === '>=')
    return compared(field, operator, values[0])

  const isText = field.type === 'string'
  const match = MATCHES[operator.at(-1) as keyof typeof MATCHES] as
    (typeof MATCHES)['*'] | undefined
  const textTest = (value: string | null) =>
    value === null && !match
      ? equals(field, null)
      : matched(field, match ?? 'equals', value, ignoresCase ? 'case' : 'nothing')
  const live = () => values.map((value) => valueFor(field, value))
  const test = isText && (match || ignoresCase) ? any(values.map(textTest)) : isAmong(field, live())

  if (!isNegative(operator)) return test
  return isText && operator === '!=' ? not(test) : all([not(isNull(field)), not(test)])
}

function countOf(relation: Relation, { operator, values }: Clause): Condition {
  if (/[*^$]/.test(operator) || values.some((value) => !/^\d{1,9}$/.test(value ?? '')))
    throw new BadQuery('A count is compared with a whole number.')
  const by = /^[<>]/.test(operator) ? (operator as '<') : '='
  const test = any(values.map((value) => ({ kind: 'count', relation, by, value: Number(value) })))
  return isNegative(operator) ? not(test) : test
}
