import type { Expression, TypeSyntax } from '../../../1-parse/expression-tree.js'
import type { Code } from '../../../code/code.js'
import type { Problem } from '../../../diagnostics/diagnostic.js'
import type { ValueType } from '../../../typescript/value-type.js'
import type { Operand } from '../conversions.js'
import type { Site } from '../lowering.js'

export interface Argument extends Operand {
  readonly type: ValueType | undefined
}

export interface DotNetUse {
  /** Of the receiver. */
  readonly type: ValueType | undefined
  readonly callee?: Expression
  readonly args: readonly Argument[]
  readonly typeArguments: readonly TypeSyntax[]
  readonly site: Site
}

/**
 * A .NET member, as the JavaScript that does the same. The checker checks that JavaScript, and
 * learns the arguments' types from it, so it must contain every argument.
 */
export interface DotNetMember {
  /** The fewest and the most arguments; absent for a property. */
  readonly arity?: readonly [number, number]
  /** `Count` is both. */
  readonly isAlsoProperty?: boolean
  readonly mutates?: boolean
  /** Otherwise a null receiver gives null. */
  readonly takesNull?: boolean
  /** It gives its receiver back, so it can be bound two-way. */
  readonly isTransparent?: boolean
  /** In a value binding, the server computes it once. */
  readonly readsClock?: boolean
  /** What is wrong with a use that the checker would accept. */
  problemWith?(use: DotNetUse): Problem | undefined
  lower(self: Code, use: DotNetUse): Code
}

export type DotNetMembers = Readonly<Record<string, DotNetMember>>

export const property = (lower: DotNetMember['lower']): DotNetMember => ({ lower })

export const codesOf = ({ args }: DotNetUse): Code[] => args.map(({ code }) => code)

/** A method whose code depends on types. */
export const typedMethod = (
  least: number,
  most: number,
  lower: DotNetMember['lower'],
): DotNetMember => ({ arity: [least, most], lower })

export const method = (
  least: number,
  most: number,
  lower: (self: Code, ...args: Code[]) => Code,
): DotNetMember => typedMethod(least, most, (self, use) => lower(self, ...codesOf(use)))

export const mutating = (members: DotNetMembers): DotNetMembers =>
  Object.fromEntries(
    Object.entries(members).map(([name, member]) => [name, { ...member, mutates: true }]),
  )

/** One member under several names. */
export const named = (names: string, member: DotNetMember): DotNetMembers =>
  Object.fromEntries(names.split(' ').map((name) => [name, member]))
