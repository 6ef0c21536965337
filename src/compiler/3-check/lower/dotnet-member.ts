import type { Expression } from '../../1-parse/expression-tree.js'
import type { Code } from '../../code/code.js'
import type { ValueType } from '../../typescript/value-type.js'
import type { Site } from './lowering.js'

export interface DotNetUse {
  readonly args: readonly Code[]
  readonly syntax: readonly Expression[]
  /** Of the receiver, and of each argument. */
  readonly type: ValueType | undefined
  readonly types: readonly (ValueType | undefined)[]
  readonly site: Site
}

/** A .NET member, as the JavaScript that does the same. The checker checks that JavaScript. */
export interface DotNetMember {
  /** The fewest and the most arguments; absent for a property. */
  readonly arity?: readonly [number, number]
  /** `Count` is both. */
  readonly isAlsoProperty?: boolean
  readonly mutates?: boolean
  /** Otherwise a null receiver gives null. */
  readonly takesNull?: boolean
  /** In a value binding, the server computes it once. */
  readonly readsClock?: boolean
  lower(self: Code, use: DotNetUse): Code
}

export type DotNetMembers = Readonly<Record<string, DotNetMember>>

export const property = (lower: (self: Code) => Code): DotNetMember => ({ lower })

/** Takes as many arguments as `lower` does after the receiver, of which `optional` may be left out. */
export const method = (
  lower: (self: Code, ...args: Code[]) => Code,
  optional = 0,
): DotNetMember => ({
  arity: [lower.length - 1 - optional, lower.length - 1],
  lower: (self, { args }) => lower(self, ...args),
})

export const mutator = (lower: (self: Code, ...args: Code[]) => Code): DotNetMember => ({
  ...method(lower),
  mutates: true,
})
