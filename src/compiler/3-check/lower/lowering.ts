import type { Expression, TypeSyntax } from '../../1-parse/expression-tree.js'
import { isCommandKind } from '../../2-resolve/syntax-trees.js'
import { typeCode } from '../../2-resolve/type-code.js'
import type { BoundBinding, Scope, View } from '../../2-resolve/view-tree.js'
import type { App } from '../../app/app.js'
import { UNKNOWN, join, js, type Code } from '../../code/code.js'
import type { Problem, Report } from '../../diagnostics/diagnostic.js'
import type { Span } from '../../source-file.js'
import type { MemberInfo } from '../../typescript/member-info.js'
import type { Typed } from '../../typescript/program.js'
import type { ValueType } from '../../typescript/value-type.js'

/** What the checker said last time, by expression or scope. Empty on the first round. */
export type Facts = ReadonlyMap<object, Typed>

/** One round of lowering one view. */
export interface Round {
  readonly app: App
  readonly view: View
  readonly facts: Facts
  readonly injected: ReadonlySet<string>
  readonly report: Report
  readonly lowered: Map<BoundBinding, Lowered>
  /** The optional bindings that do not compile. */
  readonly unfit: Set<BoundBinding>
  /** The ids of the getters that value bindings name. */
  readonly sentGetters: Set<string>
  /** The ids of the methods that bindings call. */
  readonly calledMethods: Set<string>
  readonly gettersInStaticCommands: { member: MemberInfo; span: Span }[]
}

export interface Lowered {
  readonly code: Code
  readonly type: ValueType | undefined
  readonly isAsync: boolean
  /** From the `ToString` around an input's field. */
  readonly format?: string
  /** `object, key`, if the expression names a place in the state. */
  readonly place?: Code
  readonly readOnlyBecause?: string
  /** For a command that is a lambda. It finds their values in `$args`. */
  readonly parameters: readonly (ValueType | undefined)[]
  readonly clickArguments?: Code
  /** The data contexts that it reads. */
  readonly scopes: ReadonlySet<Scope>
  readonly provenance: Provenance
  /** The types of the methods that it calls. */
  readonly signature: readonly string[]
}

/** Where a value comes from, which decides whether it can be edited and found again. */
export interface Provenance {
  /** The members on the way to it. */
  readonly members: Set<string>
  /** Why edits below it would never reach the server. */
  frozenBecause?: string
  /** Whether the posted state alone determines it. */
  isPosted: boolean
}

/** Where an expression stands within its binding. */
export interface Site {
  readonly round: Round
  readonly binding: BoundBinding
  /** `resource` also within `_page.Resource(...)`. */
  readonly kind: BoundBinding['kind']
  readonly locals: ReadonlySet<string>
  readonly isInLambda: boolean
  readonly provenance: Provenance
  readonly tally: { awaits: number; signature: string[]; scopes: Set<Scope> }
  readonly lower: (expression: Expression, site: Site) => Code
}

export const lower = (expression: Expression, site: Site): Code => site.lower(expression, site)

export const runsInBrowser = ({ kind }: Site): boolean =>
  kind === 'value' || kind === 'staticCommand'

export const isCommand = ({ kind }: Site): boolean => isCommandKind(kind)

/** `undefined` while the checker has not been able to say. */
export function typeOf(
  key: Expression | Scope,
  { round }: Pick<Site, 'round'>,
): ValueType | undefined {
  const type = round.facts.get(key)?.type
  return type?.category === 'error' ? undefined : type
}

/**
 * Reports a problem and gives code of no type. The operands stay in it: the next round needs their
 * types to come to the same verdict.
 */
export function refuse(site: Site, span: Span, problem: Problem, ...operands: Code[]): Code {
  site.round.report(span, problem)
  return untyped(...operands)
}

export const untyped = (...operands: Code[]): Code => js`${UNKNOWN}(${join(operands)})`

/** A type that the binding names. */
export const typeIn = (type: TypeSyntax, { round, binding }: Site): Code =>
  typeCode(type, binding.unit.heading.names, round.report)

/** Marked, so that it hides no global and a message can tell it from a member. */
export const localName = (name: string): string => `$v_${name}`

/** Evaluates each value once, for a body that uses it more often. The body is lowered already. */
export function using(site: Site, values: Readonly<Record<string, Code>>, body: Code): Code {
  const code = js`(${Object.keys(values).join(', ')}) => ${body}`
  const args = join(Object.values(values))
  const mayWait = site.tally.awaits > 0 && !site.isInLambda
  return mayWait ? js`(await (async ${code})(${args}))` : js`(${code})(${args})`
}

/** Where a stack points to for an expression: as in JavaScript, to the name of a member or a method. */
export function originOf(expression: Expression): number {
  const named = expression.kind === 'call' ? expression.callee : expression
  return (named.kind === 'member' ? named.nameSpan : expression.span).start
}

/** For lowering something a second time. */
export const quietly = (site: Site): Site => ({ ...site, round: { ...site.round, report() {} } })
