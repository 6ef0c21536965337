import type { DateOnly } from '../../values/date-only.js'
import type { Decimal } from '../../values/decimal.js'
import type { TimeOnly } from '../../values/time-only.js'
import { identityOf, includes, type Nullable } from '../operators.js'

export type Comparable = string | number | bigint | boolean | Decimal | Date | DateOnly | TimeOnly

const byOperator = (a: Comparable, b: Comparable): number => (a < b ? -1 : a > b ? 1 : 0)

export const withoutCaseOrAccents = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

/** Null comes first, then NaN. Text does not use `Intl`, whose order differs between engines. */
export function compareValues(a: Nullable<Comparable>, b: Nullable<Comparable>): number {
  if (a == null || b == null) return Number(a != null) - Number(b != null)
  if (typeof a === 'string' && typeof b === 'string') {
    return byOperator(withoutCaseOrAccents(a), withoutCaseOrAccents(b)) || byOperator(a, b)
  }
  const order =
    typeof a === 'object' && 'comparedTo' in a ? a.comparedTo(b as Decimal) : byOperator(a, b)
  return order || Number(Number.isNaN(Number(b))) - Number(Number.isNaN(Number(a)))
}

/** Items with equal keys keep their order in both directions. */
export const orderBy = <T>(
  items: readonly T[],
  keyOf: (item: T) => Nullable<Comparable>,
  direction: 1 | -1,
): T[] =>
  items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => direction * compareValues(a.key, b.key))
    .map(({ item }) => item)

/** The greatest value or, with -1, the least. Nulls do not count. */
export function extreme<T extends Comparable>(
  values: readonly Nullable<T>[],
  direction: 1 | -1,
): T | null {
  let best: T | null = null
  for (const value of values) {
    if (value != null && (best === null || direction * compareValues(value, best) > 0)) best = value
  }
  return best
}

export const sumOfNumbers = (values: readonly Nullable<number>[]): number =>
  values.reduce<number>((sum, value) => sum + (value ?? 0), 0)

export const sumOfBigInts = (values: readonly Nullable<bigint>[]): bigint =>
  values.reduce<bigint>((sum, value) => sum + (value ?? 0n), 0n)

/** It is handed its zero, so that a page without a `Decimal` ships no decimal.js. */
export const sumOfDecimals = (values: readonly Nullable<Decimal>[], zero: Decimal): Decimal =>
  values.reduce<Decimal>((sum, value) => sum.plus(value ?? 0), zero)

export function distinct<T>(items: readonly T[], isByValue: boolean): T[] {
  const seen = new Set<unknown>()
  return items.filter((item) => {
    const identity = isByValue ? identityOf(item as Nullable<object>) : item
    return !seen.has(identity) && seen.add(identity)
  })
}

export const contains = <T>(
  items: readonly T[],
  sought: Nullable<NoInfer<T>>,
  isByValue: boolean,
): boolean =>
  isByValue ? includes(items, sought) : items.some((item) => (item ?? null) === (sought ?? null))

export const skip = <T>(items: readonly T[], count: number): T[] => items.slice(Math.max(count, 0))

export const take = <T>(items: readonly T[], count: number): T[] =>
  items.slice(0, Math.max(count, 0))

export const elementAt = <T>(items: readonly T[], index: number): T | undefined =>
  typeof index === 'number' ? items[index] : undefined

export const first = <T>(
  items: readonly T[],
  test: (item: T) => unknown = () => true,
): T | undefined => items.find((item) => test(item))

export const last = <T>(items: readonly T[], test?: (item: T) => unknown): T | undefined =>
  first([...items].reverse(), test)
