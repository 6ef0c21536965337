import type { Call, Expression, Member, Name, Spread } from '../../1-parse/expression-tree.js'
import { byReader, join, js, typeOnly, type Code } from '../../code/code.js'
import { dot } from '../../code/runtime.js'
import {
  instanceMethodInStaticCommand,
  machineDependent,
  serverOnly,
  wrongArguments,
} from '../../diagnostics/binding.js'
import type { ParameterInfo, ValueType } from '../../typescript/value-type.js'
import { awaited, canWait } from './awaiting.js'
import { lowerBuiltInCall } from './built-in-calls.js'
import { passedAs } from './conversions.js'
import { lowerDerivedFunction } from './derived-functions.js'
import { dotNetMember, lowerDotNet } from './dotnet.js'
import { guarded, mayWaitForGuards } from './guarded.js'
import { lowerFirst } from '../../../common/strings.js'
import {
  lower,
  originOf,
  refuse,
  runsInBrowser,
  typeIn,
  typeOf,
  untyped,
  type Site,
} from './lowering.js'
import { computedOnServer, lowerGlobal, resolveMember } from './members.js'
import { accessOf, meaningOfExpression, receiverOf, type Access } from './receivers.js'
import { lowerServerCall } from './server-calls.js'
import { asText } from './strings.js'

const spread = (items: Code): Code =>
  byReader({ checker: js`...${items}!`, server: js`...(${items} ?? [])` })

export const lowerItem = (item: Expression | Spread, site: Site): Code =>
  item.kind === 'spread' ? spread(lower(item.value, site)) : lower(item, site)

export const lowerArgument = (
  arg: Expression | Spread,
  wanted: ValueType | undefined,
  site: Site,
): Code =>
  arg.kind === 'spread'
    ? lowerItem(arg, site)
    : passedAs(wanted, { expression: arg, code: lower(arg, site) }, site)

/** A rest parameter stands for each of its items. */
export function parameterAt(index: number, call: Call, site: Site): ParameterInfo | undefined {
  const parameters = site.round.facts.get(call.callee)?.parameters() ?? []
  const declared = parameters[index] ?? parameters.find(({ isRest }) => isRest)
  return declared?.isRest
    ? { ...declared, type: declared.type.typeArguments[0] ?? declared.type }
    : declared
}

export const lowerArguments = ({ args }: Call, site: Site): Code[] =>
  args.map((arg) => lowerItem(arg, site))

/** `<T>(a, b)` */
export function argumentList(call: Call, args: readonly Code[], site: Site): Code {
  const types = call.typeArguments.map((type) => typeIn(type, site))
  return js`${types.length > 0 ? typeOnly(js`<${join(types)}>`) : ''}(${join(args)})`
}

/** A call before it is awaited. The call's own node has the awaited type, so this uses the callee's. */
export const returned = (call: Call, code: Code): Code => ({
  key: call.callee,
  span: call.span,
  origin: originOf(call),
  code,
})

export function lowerCall(call: Call, site: Site): Code {
  const special = lowerDerivedFunction(call, site)
  if (special) return special
  const { callee } = call
  const meaning = meaningOfExpression(callee, 'call', site)
  const isMethod = meaning ? meaning.kind === 'member' : callee.kind === 'member'
  if (!isMethod || call.isNew || (callee.kind !== 'name' && callee.kind !== 'member')) {
    return lowerFunctionCall(call, site)
  }
  if (callee.kind === 'member' && callee.object.kind === 'name' && callee.object.name === '_page') {
    if (lowerFirst(callee.name) === 'resource') return lowerPageResource(call, site)
  }

  const access = accessOf(callee, site)
  const fromDotNet = dotNetMember(access)
  if (fromDotNet) return lowerDotNet(fromDotNet, call, onValue(callee, access, site), call, site)

  const member = resolveMember(access, site)
  if ('code' in member) {
    return returned(call, js`${member.code}${argumentList(call, lowerLoosely(call, site), site)}`)
  }
  if (member.origin !== 'app')
    return lowerBuiltInCall(call, onValue(callee, access, site), member, site)

  site.tally.signature.push(member.type.text)
  for (const id of member.ids) site.round.calledMethods.add(id)
  site.provenance.isPosted = false
  if (site.kind === 'staticCommand' && access.receiver.global) {
    return lowerServerCall(call, access, member, site)
  }

  const args = argumentList(call, lowerLoosely(call, site), site)
  const waits = mayWaitForGuards(member, returnsPromise(call, site), site)
  const receiver = guarded(access.receiver.code, member.name, site, waits)
  const code = returned(call, js`${receiver}?.${dot(member.name)}${args}`)
  if (site.kind === 'staticCommand')
    return refuse(site, access.span, instanceMethodInStaticCommand(member.name), code)
  if (site.kind === 'value')
    return refuse(site, access.span, serverOnly(`The method \`${member.name}\``), code)
  return awaitedIfPromise(call, code, site)
}

/** To run `SIZES.includes(size)`, the browser needs the constant itself. */
function onValue(callee: Name | Member, access: Access, site: Site): Access {
  const { receiver } = access
  if (!receiver.global || receiver.global.kind === 'builtIn' || callee.kind === 'name')
    return access
  const code = lowerGlobal(callee.object, receiver, site)
  return { ...access, receiver: { code, type: receiver.type, frozenBecause: 'it is a constant' } }
}

/** For a call that may yet turn out to be a server call, or that is refused anyway. */
const lowerLoosely = (call: Call, site: Site): Code[] =>
  call.args.map((arg, index) =>
    arg.kind === 'name' && meaningOfExpression(arg, 'value', site)?.kind === 'service'
      ? receiverOf(arg, 'value', site).code
      : lowerArgument(arg, parameterAt(index, call, site)?.type, site),
  )

const returnsPromise = (call: Call, site: Site): boolean =>
  typeOf(call.callee, site)?.options.some(({ category }) => category === 'promise') ?? false

const awaitedIfPromise = (call: Call, code: Code, site: Site): Code =>
  returnsPromise(call, site) && canWait(site) ? awaited(code, call.span, site) : code

/** `parseInt(text)`, `new Date(time)`, and calls of lambdas and of the app's own functions. */
function lowerFunctionCall(call: Call, site: Site): Code {
  const { code: marked, global } = receiverOf(call.callee, 'call', site)
  // The callee's node is to carry what the call returns.
  const callee = typeof marked === 'object' && 'key' in marked ? marked.code : marked
  const args = lowerArguments(call, site)
  const code = returned(
    call,
    js`(${call.isNew ? 'new ' : ''}${callee}${argumentList(call, args, site)})`,
  )

  if (global?.kind === 'symbol') site.provenance.isPosted = false
  if (global?.kind === 'symbol' && runsInBrowser(site)) {
    return refuse(site, call.callee.span, serverOnly(`\`${global.symbol.name}\``), code)
  }
  if (global?.kind !== 'builtIn') return awaitedIfPromise(call, code, site)

  const [first] = call.args
  if (global.name === 'String' && first && first.kind !== 'spread')
    return asText(first, args[0]!, site)
  if (global.name === 'Date' && site.kind === 'value' && !namesAnInstant(call, site)) {
    return refuse(site, call.span, machineDependent('Date'), code)
  }
  return code
}

function namesAnInstant({ isNew, args: [arg, ...others] }: Call, site: Site): boolean {
  if (!isNew || !arg || arg.kind === 'spread' || others.length > 0) return false
  if (arg.kind === 'literal' && typeof arg.value === 'string') {
    return /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(arg.value)
  }
  return ['number', 'date'].includes(typeOf(arg, site)?.category ?? 'number')
}

function lowerPageResource(call: Call, site: Site): Code {
  const [arg] = call.args
  if (!arg || arg.kind === 'spread' || call.args.length > 1) {
    return refuse(site, call.span, wrongArguments('_page.Resource', 'one expression'), untyped())
  }
  if (!runsInBrowser(site)) return lower(arg, site)
  site.provenance.isPosted = false
  // No lambda's parameter exists yet when the server computes this, and nothing can wait for it.
  const code = lower(arg, { ...site, kind: 'resource', locals: new Set(), isInLambda: true })
  return computedOnServer(arg, code, site)
}
