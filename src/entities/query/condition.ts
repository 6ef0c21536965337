/**
 * Filters of every syntax become this tree. Its logic has two values, unlike SQL's: a test of a null
 * is false, and so its `not` is true.
 */
import type { Field, Relation } from '../model/model.js'
import type { Ignored, TextMatch } from './text-pattern.js'

export type Comparison = '=' | '<' | '<=' | '>' | '>='

export type Condition =
  | { readonly kind: 'all' | 'any'; readonly of: readonly Condition[] }
  | { readonly kind: 'not'; readonly of: Condition }
  | { readonly kind: 'null'; readonly field: Field }
  | {
      readonly kind: 'compare'
      readonly field: Field
      readonly by: Comparison
      readonly value: unknown
    }
  | { readonly kind: 'in'; readonly field: Field; readonly values: readonly unknown[] }
  | {
      readonly kind: 'text'
      readonly field: Field
      readonly match: TextMatch
      readonly text: string
      readonly ignored: Ignored
    }
  | { readonly kind: 'some'; readonly relation: Relation; readonly where: Condition }
  | {
      readonly kind: 'count'
      readonly relation: Relation
      readonly by: Comparison
      readonly value: number
    }

export const ALWAYS: Condition = { kind: 'all', of: [] }
export const NEVER: Condition = { kind: 'any', of: [] }

function joined(kind: 'all' | 'any', neutral: Condition, decisive: Condition) {
  return (conditions: readonly (Condition | undefined)[]): Condition => {
    const of = conditions.filter((it): it is Condition => it !== undefined && it !== neutral)
    if (of.includes(decisive)) return decisive
    return of.length > 1 ? { kind, of } : (of[0] ?? neutral)
  }
}

export const all = joined('all', ALWAYS, NEVER)
export const any = joined('any', NEVER, ALWAYS)

export function not(of: Condition): Condition {
  if (of === ALWAYS || of === NEVER) return of === ALWAYS ? NEVER : ALWAYS
  return of.kind === 'not' ? of.of : { kind: 'not', of }
}

export const isNull = (field: Field): Condition => ({ kind: 'null', field })

export const equals = (field: Field, value: unknown): Condition =>
  value === null ? isNull(field) : { kind: 'compare', field, by: '=', value }

export function isAmong(field: Field, given: readonly unknown[]): Condition {
  const values = given.filter((value) => value !== null)
  return any([
    values.length > 0 ? { kind: 'in', field, values } : undefined,
    values.length < given.length ? isNull(field) : undefined,
  ])
}

export const some = (relation: Relation, where: Condition): Condition =>
  where === NEVER ? NEVER : { kind: 'some', relation, where }

export const every = (relation: Relation, where: Condition): Condition =>
  not(some(relation, not(where)))

/** Follows relations that lead to one row. Where there is none, each of its fields counts as null. */
export const through = (via: readonly Relation[], where: Condition): Condition =>
  via.reduceRight(
    (inner, relation) => (holdsForNothing(inner) ? every : some)(relation, inner),
    where,
  )

function holdsForNothing(condition: Condition): boolean {
  switch (condition.kind) {
    case 'all':
      return condition.of.every(holdsForNothing)
    case 'any':
      return condition.of.some(holdsForNothing)
    case 'not':
      return !holdsForNothing(condition.of)
    case 'count':
      return ZERO_IS[condition.by](condition.value)
    default:
      return condition.kind === 'null'
  }
}

const ZERO_IS: Record<Comparison, (count: number) => boolean> = {
  '=': (count) => count === 0,
  '<': (count) => count > 0,
  '<=': (count) => count >= 0,
  '>': (count) => count < 0,
  '>=': (count) => count <= 0,
}
