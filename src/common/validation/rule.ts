import { isObject } from '../objects.js'
import type { Wire } from '../state/state-type.js'
import { wellFormed } from '../strings.js'

/** A built-in class-validator rule, as the server describes it to the browser. */
export interface BrowserRule {
  /** The decorator's name in lower case, which finds its predicate. */
  readonly name: string
  /** Constraints, with each RegExp and Date spelt out as `{ $regExp }` and `{ $date }`. */
  readonly args: readonly Wire[]
  /** Complete but for `$value`. */
  readonly message: string
  /** Only `@Length` words its two failures differently. */
  readonly tooLongMessage?: string
  readonly each?: true
  /** From `@IsOptional`. */
  readonly skipsNull?: true
}

/** By the index of the type in the page's table of types with rules, then by member. */
export type RuleTable = readonly Readonly<Record<string, readonly BrowserRule[]>>[]

/** Dotwire's own rules, whose one constraint names another member of the same object. */
export const comparesMembers = (rule: string): boolean => /^(compare|notbefore)$/.test(rule)

const LIMITED = /^(min|max|isPositive|isNegative)$/i

/** Whether `comparable` does anything for this rule. */
export const canMisjudge = (rule: string): boolean =>
  LIMITED.test(rule) || /^is(email|byteLength|number)$/i.test(rule)

/** Gives a stand-in for a value that one of class-validator's rules would misjudge, or throw for. */
export function comparable(rule: string, value: unknown, constraints: readonly unknown[]): unknown {
  // These count bytes with `encodeURI`.
  if (typeof value === 'string' && /^is(email|byteLength)$/i.test(rule)) {
    return wellFormed(value)
  }
  // This counts the characters after the point, and 1e-7 has none.
  if (typeof value === 'number' && Math.abs(value) < 1e-6 && /^isNumber$/i.test(rule)) {
    const [, fraction = '', exponent] = /(?:\.(\d+))?e-(\d+)/.exec(`${value}`) ?? []
    const { maxDecimalPlaces = Infinity } = (constraints[0] ?? {}) as { maxDecimalPlaces?: number }
    if (exponent) return fraction.length + Number(exponent) <= maxDecimalPlaces ? 0 : undefined
  }
  // Rules about limits reject every `Decimal` and bigint. A number on the same side of it will do.
  const isDecimal = isObject(value) && typeof value['comparedTo'] === 'function'
  if (!(isDecimal || typeof value === 'bigint') || !LIMITED.test(rule)) return value
  const limit = Number(constraints[0] ?? 0)
  const side =
    typeof value === 'bigint'
      ? Number(value > limit) - Number(value < limit)
      : (value as { comparedTo(other: number): number }).comparedTo(limit)
  return side === 0 ? limit : side * Infinity
}

/** Fills in `$value`, for the kinds of value that class-validator does. */
export const withValue = (message: string, value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? message.replaceAll('$value', () => String(value))
    : message
