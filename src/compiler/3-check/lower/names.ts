import type { Expression, Member, Name } from '../../1-parse/expression-tree.js'
import { symbolCode } from '../../2-resolve/type-code.js'
import { isSymbol } from '../../2-resolve/view-names.js'
import { ancestorsOf, type Declaration } from '../../2-resolve/view-tree.js'
import type { AppSymbol } from '../../app/app-symbols.js'
import type { Code } from '../../code/code.js'
import { DECIMAL, own } from '../../code/runtime.js'
import { memberOfOuterContext, unknownMember } from '../../diagnostics/binding.js'
import type { Problem } from '../../diagnostics/diagnostic.js'
import type { ValueType } from '../../typescript/value-type.js'
import { CONTEXT_VARIABLE } from './context-variables.js'
import { DOTNET_STATICS, dotNetMembersOf } from './dotnet/table.js'
import { lowerFirst } from '../../../common/strings.js'
import { typeOf, type Site } from './lowering.js'

export type Meaning =
  | { readonly kind: 'local' | 'contextVariable' | 'member' }
  | { readonly kind: 'service'; readonly service: Declaration }
  | { readonly kind: 'symbol'; readonly symbol: AppSymbol; readonly code: Code }
  | { readonly kind: 'builtIn'; readonly name: string; readonly code?: Code }
  | { readonly kind: 'problem'; readonly problem: Problem }

const GLOBALS =
  'Math Number String Boolean BigInt Array Object JSON Date Map Set NaN Infinity parseInt parseFloat ' +
  'isNaN isFinite encodeURI decodeURI encodeURIComponent decodeURIComponent'

/** Without code, a name has only the static members that .NET gives it. */
export const BUILT_INS = new Map<string, Code | undefined>([
  ...Object.keys(DOTNET_STATICS).map((name): [string, undefined] => [name, undefined]),
  ...GLOBALS.split(' ').map((name): [string, Code] => [name, name]),
  ['Decimal', DECIMAL],
  ['DateOnly', own('common/values/date-only', 'DateOnly')],
  ['TimeOnly', own('common/values/time-only', 'TimeOnly')],
])

export const findMember = (type: ValueType, name: string) =>
  type.member(name) ?? type.member(lowerFirst(name))

/** How a name is used: alone, called, indexed, or before a dot and this member's name. */
export type Use = 'value' | 'call' | 'index' | { readonly member: string }

export function meaningOf({ name }: Name, use: Use, site: Site): Meaning {
  if (site.locals.has(name)) return { kind: 'local' }
  if (CONTEXT_VARIABLE.test(name)) return { kind: 'contextVariable' }
  const service = site.binding.unit.heading.services.get(name)
  if (service) return { kind: 'service', service }

  const context = typeOf(site.binding.scope, site)
  const member = context && findMember(context, name)
  if (member?.name === name) return { kind: 'member' }

  const global = globalNamed(name, site)
  if (!global) {
    const isMember = !context || hasMember(context, name)
    return isMember ? { kind: 'member' } : unknownIn(context, name, site)
  }
  if (!member) return global

  // In `Status == Status.Open` the first is the member `status` and the second is the enum.
  const fitsGlobal =
    typeof use === 'object'
      ? hasStaticMember(global, use.member, site) ||
        (member.type.category === 'enum' && !hasMember(member.type, use.member))
      : use === 'call'
        ? member.type.category !== 'function'
        : use === 'index' && member.type.category === 'enum'
  return fitsGlobal ? global : { kind: 'member' }
}

/** For `Demo.Orders.Status`, whose first segments only tell exports of one name apart. */
export function qualifiedMeaningOf(member: Member, site: Site): Meaning | undefined {
  const segments: string[] = []
  let current: Expression = member
  for (; current.kind === 'member'; current = current.object) segments.unshift(current.name)
  if (current.kind !== 'name' || !typeOf(site.binding.scope, site)) return undefined
  if (meaningOf(current, 'value', site).kind !== 'problem') return undefined
  if (segments.slice(0, -1).some((segment) => globalNamed(segment, site))) return undefined
  return globalNamed([current.name, ...segments].join('.'), site)
}

function globalNamed(qualifiedName: string, site: Site): Meaning | undefined {
  const found = site.binding.unit.heading.names.lookUp(qualifiedName)
  if (found && !isSymbol(found)) return { kind: 'problem', problem: found }
  if (found && found.kind !== 'type')
    return { kind: 'symbol', symbol: found, code: symbolCode(found) }
  const name = qualifiedName.replace(/^System\.(\w+\.)*/, '')
  return BUILT_INS.has(name) ? { kind: 'builtIn', name, code: BUILT_INS.get(name) } : undefined
}

const hasMember = (type: ValueType, name: string): boolean =>
  findMember(type, name) !== undefined || Object.hasOwn(dotNetMembersOf(type), name)

function hasStaticMember(global: Meaning, name: string, site: Site): boolean {
  if (global.kind === 'symbol') return findMember(global.symbol.type(), name)?.origin === 'app'
  if (global.kind !== 'builtIn') return false
  if (Object.hasOwn(DOTNET_STATICS[global.name] ?? {}, name)) return true
  const type = site.round.app.program.globalValue(global.name)
  return type?.member(name) !== undefined && !/^(toString|length|name|valueOf)$/.test(name)
}

/** Most callers only ask whether a name means something, and finding a suggestion is costly. */
const unknownIn = (context: ValueType, name: string, site: Site): Meaning => ({
  kind: 'problem',
  get problem() {
    return problemWith(context, name, site)
  },
})

function problemWith(context: ValueType, name: string, site: Site): Problem {
  const level = ancestorsOf(site.binding.scope).findIndex((scope) => {
    const type = typeOf(scope, site)
    return type && findMember(type, name)
  })
  const { services, names } = site.binding.unit.heading
  return level > 0
    ? memberOfOuterContext(name, context.text, level === 1 ? '_parent' : `_parent${level}`)
    : unknownMember(name, context.text, [
        ...publicNames(context),
        ...site.locals,
        ...services.keys(),
        ...names.all,
      ])
}

export const publicNames = (type: ValueType): string[] =>
  type.members.filter(({ isPublic }) => isPublic).map(({ name }) => name)
