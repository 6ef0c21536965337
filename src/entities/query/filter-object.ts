/** Spiderly's filter object, which is what PrimeNG's tables send. */
import type { Fields } from '../../common/objects.js'
import { leadsToOne, referencesOf } from '../model/lookup.js'
import type { Entity, Field, Key, Order } from '../model/model.js'
import { isRecord, memberNamed } from '../values/json-objects.js'
import { BadQuery, MOST, quoted } from './bad-query.js'
import { all, any, equals, isAmong, some, through, type Condition } from './condition.js'
import { compared, matched, valueFor, valuesFor } from './field-tests.js'
import type { Query } from './query.js'
import { unknownName, type Vocabulary } from './vocabulary.js'

export const DISPLAY_NAME = 'DisplayName'
export const JOINED_NAMES = 'CommaSeparatedDisplayNames'

/** In the order of their numbers. */
export const MODES = ['startsWith', 'contains', 'equals', 'lessThan', 'greaterThan', 'in'] as const

export function readFilterObject(
  vocabulary: Vocabulary,
  entity: Entity,
  input: unknown,
): Omit<Query, 'selection'> {
  const read = membersOf(input, 'The filter object')
  const columns = Object.entries(objectIn(read('filters') ?? {}, 'filters')).map(
    ([name, rules]) => ({ name, rules: [rules ?? []].flat() }),
  )
  const rules = columns.flatMap((column) => column.rules)
  const values = rules.flatMap((rule) => membersOf(rule, 'A rule')('value'))
  if (rules.length > MOST.tests || values.length > MOST.values)
    throw new BadQuery(`A filter has at most ${MOST.tests} rules and ${MOST.values} values.`)

  const parentId = read('additionalFilterIdLong') ?? read('additionalFilterIdInt')
  const additionalFilterId = (read('additionalFilterId') ?? parentId ?? undefined) as
    Key | undefined
  return {
    where: all([
      ...columns.map(({ name, rules }) => readColumn(vocabulary, entity, name, rules)),
      parentFilter(vocabulary, entity, additionalFilterId),
    ]),
    order: readOrder(vocabulary, entity, read('multiSortMeta') ?? []),
    skip: countIn(read('first'), 'first'),
    take: countIn(read('rows'), 'rows') || undefined,
    additionalFilterId,
  }
}

function objectIn(input: unknown, subject: string): Fields {
  if (isRecord(input)) return input
  throw new BadQuery(`${subject} has to be an object.`)
}

function membersOf(input: unknown, subject: string): (name: string) => unknown {
  const given = objectIn(input, subject)
  return (name) => memberNamed(given, name)
}

const textIn = (input: unknown): string =>
  typeof input === 'object' ? '' : String(input as string)

function countIn(input: unknown, name: string): number {
  const count = input ?? 0
  if (typeof count === 'number' && Number.isSafeInteger(count) && count >= 0) return count
  throw new BadQuery(`${name} has to be a whole number from 0, not ${quoted(input)}.`)
}

const without = (suffix: string, name: string): string =>
  name.toLowerCase().endsWith(suffix.toLowerCase()) ? name.slice(0, -suffix.length) : name

function pathOf(vocabulary: Vocabulary, entity: Entity, name: string) {
  const shorter = without(DISPLAY_NAME, name)
  const isRelation = vocabulary.relation(entity, shorter) && !vocabulary.field(entity, name)
  return vocabulary.path(entity, isRelation ? shorter : name)
}

function readColumn(vocabulary: Vocabulary, entity: Entity, name: string, rules: unknown[]) {
  const given = rules.map((rule) => membersOf(rule, 'A rule'))
  // A table sends a rule for each column, whether or not it is filled in.
  const tests = given
    .map((read) => ({ mode: modeOf(read('matchMode')), value: read('value') }))
    .filter(({ value }) => value != null && value !== '' && (value as unknown[]).length !== 0)
    .map(({ mode, value }) => readRule(vocabulary, entity, name, mode, value))
  const isAny = given.some((read) => textIn(read('operator')).toLowerCase() === 'or')
  return isAny && tests.length > 0 ? any(tests) : all(tests)
}

function modeOf(input: unknown): (typeof MODES)[number] {
  if (input == null) return 'equals'
  const text = textIn(input).toLowerCase()
  const mode = MODES.find((name, number) => name.toLowerCase() === text || `${number}` === text)
  if (mode) return mode
  throw new BadQuery(`${quoted(input)} is no matchMode. There are ${MODES.join(', ')}.`)
}

function readRule(
  vocabulary: Vocabulary,
  entity: Entity,
  name: string,
  mode: (typeof MODES)[number],
  value: unknown,
): Condition {
  const relation = vocabulary.relation(entity, without(JOINED_NAMES, name))
  const isToMany = relation && !leadsToOne(relation)
  // A multi-select sends keys, even for a column of names.
  const byKey = isToMany && mode === 'in' ? { via: [], field: relation.target.key } : undefined
  const path = isToMany
    ? (byKey ?? vocabulary.displayOf(relation))
    : pathOf(vocabulary, entity, name)
  if (!path) return unknownName(entity, name)
  const test = through(path.via, testOf(path.field, mode, value))
  return isToMany ? some(relation, test) : test
}

function testOf(field: Field, mode: (typeof MODES)[number], value: unknown): Condition {
  if (mode === 'in') return isAmong(field, valuesFor(field, value))
  if (mode === 'lessThan' || mode === 'greaterThan')
    return compared(field, mode === 'lessThan' ? '<' : '>', value)
  if (mode === 'equals' && field.type !== 'string') return equals(field, valueFor(field, value))
  return matched(field, mode, value, 'case')
}

function readOrder(vocabulary: Vocabulary, entity: Entity, input: unknown): Order[] {
  if (!Array.isArray(input)) throw new BadQuery('multiSortMeta has to be a list.')
  const chosen = input.map((term) => {
    const read = membersOf(term, 'A term of multiSortMeta')
    const name = textIn(read('field'))
    const path = pathOf(vocabulary, entity, name) ?? unknownName(entity, name)
    return { path, isDescending: read('order') !== 1 }
  })
  const order = chosen.length > 0 ? vocabulary.checked(entity, chosen) : entity.order
  return [...order, { path: { via: [], field: entity.key }, isDescending: true }]
}

/** Where it is not clear what the parent is, a `list` hook has to say. */
function parentFilter(vocabulary: Vocabulary, entity: Entity, id: unknown): Condition | undefined {
  if (id === undefined) return undefined
  const references = referencesOf(entity).filter(({ target }) => !target.isBuiltIn)
  const parent = entity.parent ?? (references.length === 1 ? references[0] : undefined)
  if (parent && vocabulary.rights.allows(parent.foreignKey, 'query'))
    return equals(parent.foreignKey, valueFor(parent.foreignKey, id))
  const hasListHook = entity.hooks.some(
    (hooks) => 'list' in (typeof hooks === 'function' ? (hooks.prototype as object) : hooks),
  )
  if (hasListHook && typeof id !== 'object') return undefined
  throw new BadQuery(`${entity.name} has no parent for additionalFilterId to name.`)
}
