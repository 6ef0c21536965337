import type { Wire } from '../state/state-type.js'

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
