import type { Expression, Index, Member, Name } from '../../1-parse/expression-tree.js'
import { byReader, js, literal, typeOnly, type Code } from '../../code/code.js'
import { dot, operator, readState, watched } from '../../code/runtime.js'
import {
  forbiddenMember,
  hasSideEffect,
  notSent,
  seesHiddenMembers,
  serverOnly,
  unknownBuiltInMember,
  unknownMember,
} from '../../diagnostics/binding.js'
import { roleOf } from '../../state/member-role.js'
import { isScalar } from '../../state/scalar-types.js'
import type { MemberInfo } from '../../typescript/member-info.js'
import type { ValueType } from '../../typescript/value-type.js'
import { IS_READ_ONLY, isReadOnly, unlessHidden } from './access.js'
import { awaited } from './awaiting.js'
import { problemWithFunction } from './built-in-calls.js'
import { lowerContextMember, lowerContextVariable } from './context-variables.js'
import { convertedTo } from './conversions.js'
import { dotNetMember, dotNetNames, lowerDotNet } from './dotnet.js'
import { guarded } from './guarded.js'
import { lowerFirst } from '../../../common/strings.js'
import { localName, lower, refuse, runsInBrowser, typeOf, untyped, type Site } from './lowering.js'
import { findMember, publicNames } from './names.js'
import {
  accessOf,
  meaningOfExpression,
  receiverOf,
  type Access,
  type Receiver,
} from './receivers.js'
import { lowerText } from './texts.js'

export function lowerNameOrMember(expression: Name | Member, site: Site): Code {
  const text = lowerText(expression, site)
  if (text) return text
  const meaning = meaningOfExpression(expression, 'value', site)
  if (expression.kind === 'name' && meaning?.kind === 'local') return localName(expression.name)
  if (expression.kind === 'name' && meaning?.kind === 'contextVariable') {
    return lowerContextVariable(expression, site) ?? untyped()
  }
  if (meaning && meaning.kind !== 'member') {
    return lowerGlobal(expression, receiverOf(expression, 'value', site), site)
  }

  const special =
    expression.kind === 'member' &&
    (lowerContextMember(expression, site) ?? lowerResult(expression, site))
  return special || readMember(expression, accessOf(expression, site), site)
}

/** A service, class, enum or constant that is used as a value. */
export function lowerGlobal(
  expression: Expression,
  { code, type, global }: Receiver,
  site: Site,
): Code {
  if (!runsInBrowser(site) || !global || global.kind === 'builtIn') return code
  if (global.kind === 'service') return refuse(site, expression.span, serverOnly('A service'), code)
  if (global.symbol.kind === 'enum') {
    const members = global.symbol.type().enumMembers
    const values = members.flatMap(({ name, value }) =>
      typeof value === 'number'
        ? [
            [name, value],
            [value, name],
          ]
        : [[name, value]],
    )
    return byReader({ checker: code, server: js`(${literal(Object.fromEntries(values))})` })
  }
  return type?.category === 'static' || type?.category === 'function'
    ? refuse(site, expression.span, serverOnly(`\`${global.symbol.name}\``), code)
    : computedOnServer(expression, code, site)
}

export function computedOnServer(expression: Expression, code: Code, site: Site): Code {
  const resource = { code, type: typeOf(expression, site), span: expression.span }
  return (dialect) => dialect.resource(resource)
}

/** Calls are awaited anyway, so DotVVM's `.Result` on one changes nothing. */
function lowerResult({ object, name, nameSpan }: Member, site: Site): Code | undefined {
  if (name !== 'Result') return undefined
  const returned = typeOf(object.kind === 'call' ? object.callee : object, site)
  if (returned?.category !== 'promise') {
    const type = typeOf(object, site)
    const mayBeAwaited =
      object.kind === 'call' ||
      object.kind === 'conditional' ||
      (object.kind === 'name' && site.locals.has(object.name))
    return mayBeAwaited && type && !findMember(type, name) && type.category !== 'record'
      ? lower(object, site)
      : undefined
  }
  const code = lower(object, site)
  return object.kind === 'call' && !site.isInLambda ? code : awaited(code, nameSpan, site)
}

/** The member that an access names, or the code to use in its stead. */
export function resolveMember(
  { receiver, name, span }: Access,
  site: Site,
): MemberInfo | { code: Code } {
  const { code, type, global } = receiver
  if (/^(constructor|prototype|__proto__|__(define|lookup)[GS]etter__)$/.test(lowerFirst(name))) {
    return { code: refuse(site, span, forbiddenMember(name), code) }
  }
  if (global?.kind === 'builtIn' && !global.code) {
    return {
      code: refuse(site, span, unknownBuiltInMember(name, global.name, dotNetNames(receiver))),
    }
  }
  if (type?.category === 'any') return { code: js`${guarded(code, name, site)}?.${name}` }
  // A good guess saves a round.
  if (!type) return { code: js`${code}?.${global ? name : lowerFirst(name)}` }

  const member = findMember(type, name)
  if (member) return member
  // Strings, arrays and enums have an index signature too, but for numbers.
  const hasEntries = type.indexed && (type.category === 'record' || type.category === 'object')
  if (hasEntries) return { code: readEntry(code, literal(name)) }
  const known = [...publicNames(type), ...dotNetNames(receiver)]
  const unknown = type.origin === 'app' && !isScalar(type) ? unknownMember : unknownBuiltInMember
  return { code: refuse(site, span, unknown(name, type.nonNullable.text, known), code) }
}

function readMember(expression: Expression, access: Access, site: Site): Code {
  const fromDotNet = dotNetMember(access)
  if (fromDotNet) {
    const code = lowerDotNet(fromDotNet, expression, access, undefined, site)
    const isOfConstant = access.receiver.global?.kind === 'symbol' && runsInBrowser(site)
    return isOfConstant ? computedOnServer(expression, code, site) : code
  }

  const member = resolveMember(access, site)
  if ('code' in member) return member.code
  const { receiver, span } = access
  const plain = js`${receiver.code}?.${dot(member.name)}`

  if (receiver.global?.kind === 'symbol' && receiver.global.symbol.kind === 'enum') {
    // Written out, since a const enum does not exist at run time.
    return byReader({ checker: plain, server: js`(${literal(member.type.literal)})` })
  }
  if (member.origin !== 'app' && receiver.global?.kind !== 'symbol') {
    const problem = member.isMethod && problemWithFunction(access, member.name, site)
    if (problem) return refuse(site, span, problem, plain)
    // Otherwise `items.push` could be handed to something that calls it.
    const escapes = member.isMethod && site.kind === 'value' && !receiver.global
    return escapes
      ? refuse(site, span, hasSideEffect(`\`${member.name}\`, passed as a value,`), plain)
      : plain
  }
  const shown = unlessHidden(plain, receiver.type, member.name, site)
  if (!runsInBrowser(site)) {
    noteRead(member, receiver.type, site)
    const isMethod = member.isMethod || member.type.category === 'function'
    return isMethod ? js`${guarded(receiver.code, member.name, site)}?.${dot(member.name)}` : shown
  }
  if (receiver.global?.kind === 'service') return refuse(site, span, serverOnly('A service'), plain)
  if (receiver.global && !member.isMethod) return computedOnServer(expression, shown, site)
  return readInBrowser(member, access, site)
}

function readInBrowser(member: MemberInfo, { receiver, span }: Access, site: Site): Code {
  const code = unlessHidden(readState(receiver.code, member.name), receiver.type, member.name, site)
  const role = roleOf(member, site.round.injected)
  // The checker has its own words for a private member.
  if (!member.isPublic) return code
  if (role.kind === 'method')
    return refuse(site, span, serverOnly(`The method \`${member.name}\``), code)
  if (role.kind === 'hidden') return refuse(site, span, notSent(member.name, role.reason), code)
  if (role.travel.protection === 'encrypted')
    return refuse(site, span, notSent(member.name, 'it is encrypted'), code)

  if (role.kind === 'getter' && site.kind === 'value') {
    for (const id of member.ids) site.round.sentGetters.add(id)
  } else if (role.kind === 'getter') {
    site.round.gettersInStaticCommands.push({ member, span })
  }
  noteRead(member, receiver.type, site)

  // The first HTML shows what the browser will have, and it has no such member yet.
  const isUnsent = role.travel.sent === 'never' || role.travel.sent === 'postBack'
  return isUnsent ? ({ isRendering }) => (isRendering ? '(undefined)' : code) : code
}

function noteRead(member: MemberInfo, owner: ValueType | undefined, site: Site): void {
  const { provenance, isInLambda, round } = site
  const role = roleOf(member, round.injected)
  if (role.kind !== 'data' || role.travel.posted === 'never') provenance.isPosted = false
  if (isInLambda || isScalar(member.type)) return
  provenance.members.add(member.name)
  if (role.kind === 'getter') {
    provenance.frozenBecause ??= `it is reached through the getter \`${member.name}\`, which is sent one way`
  } else if (role.kind === 'data' && role.travel.protection) {
    provenance.frozenBecause ??= `it is part of \`${member.name}\`, which is signed`
  } else if (isReadOnly(owner, member.name, site)) {
    provenance.frozenBecause ??= `it is part of \`${member.name}\`, which ${IS_READ_ONLY}`
  }
}

export const readEntry = (object: Code, key: Code): Code =>
  byReader({ checker: js`${object}?.[${key}]`, server: operator('entry', watched(object), key) })

export function keyOf(collection: ValueType | undefined, index: Expression, site: Site): Code {
  const wanted = collection?.category === 'map' ? collection.typeArguments[0] : undefined
  return convertedTo(wanted, { expression: index, code: lower(index, site) }, site)
}

export function lowerIndex(expression: Index, site: Site): Code {
  const { object, index } = expression
  const isSymbol = meaningOfExpression(object, 'index', site)?.kind === 'symbol'
  const symbol = isSymbol ? receiverOf(object, 'index', site) : undefined
  const type = symbol ? symbol.type : typeOf(object, site)
  const receiver = symbol ? lowerGlobal(object, symbol, site) : lower(object, site)
  // A null key finds nothing, as a missing one does.
  const key = js`${keyOf(type, index, site)}${typeOnly('!')}`
  // Typed as an array's or a record's index is, although the entry may be missing.
  if (type?.category === 'map')
    return js`${receiver}?.get(${key})${type.isNullable ? '' : typeOnly('!')}`
  if (type?.category !== 'object' || type.indexed) return readEntry(receiver, key)

  if (index.kind === 'literal' && typeof index.value === 'string') {
    return readMember(
      expression,
      { receiver: { code: receiver, type }, name: index.value, span: index.span },
      site,
    )
  }
  return runsInBrowser(site) && type.classInfo
    ? refuse(site, index.span, seesHiddenMembers('a computed member name'), receiver, key)
    : readEntry(receiver, key)
}
