import type { Expression, Member, Name } from '../../compiler/1-parse/expression-tree.js'
import { isSymbol } from '../../compiler/2-resolve/view-names.js'
import { ancestorsOf } from '../../compiler/2-resolve/view-tree.js'
import { CONTEXT_MEMBERS, scopeNamed } from '../../compiler/3-check/lower/context-variables.js'
import { controlOf } from '../../compiler/3-check/lower/control-members.js'
import { dotNetNames } from '../../compiler/3-check/lower/dotnet.js'
import { runsInBrowser, typeOf, type Site } from '../../compiler/3-check/lower/lowering.js'
import { BUILT_INS } from '../../compiler/3-check/lower/names.js'
import { accessOf } from '../../compiler/3-check/lower/receivers.js'
import { textPathOf } from '../../compiler/3-check/lower/texts.js'
import { dot } from '../../compiler/code/runtime.js'
import { isDataSetMember } from '../../compiler/state/data-sets.js'
import { roleOf } from '../../compiler/state/member-role.js'
import type { MemberInfo } from '../../compiler/typescript/member-info.js'
import { declaredReferent, textReferent } from '../examine/declared.js'
import type { Examined } from '../examine/examiner.js'
import { referentOf } from '../examine/expressions.js'
import { exportReferent, memberReferent, plain, typed, type Referent } from '../examine/referent.js'
import { partsOf } from '../examine/sites.js'
import { isNamed, near, remote, type Choice } from './offer.js'

const LITERALS = ['true', 'false', 'null']

/** @param end Of the name at the cursor. */
export function choicesInBinding(view: Examined, end: number): Choice[] {
  const isAtCursor = (node: Expression): node is Name | Member =>
    (node.kind === 'name' || node.kind === 'member') && node.span.end === end
  const binding = view.bindings.find(
    ({ expression: { span } }) => span.start < end && end <= span.end,
  )
  const { node, site } =
    (binding && partsOf(binding, view.round).find((it) => isAtCursor(it.node))) ?? {}
  if (!node || !site || !isAtCursor(node)) return []
  return node.kind === 'name' ? bareNames(node, site) : afterDot(node, site)
}

function bareNames(node: Name, site: Site): Choice[] {
  const { heading } = site.binding.unit
  const { app, view } = site.round
  const services = site.kind === 'value' ? [] : [...heading.services.keys()]
  const exported = heading.names.all.filter(isNamed).flatMap((name) => {
    const [symbol, file] = [heading.names.lookUp(name), heading.names.resourceFile(name)]
    if (file) return { ...textReferent(file, [], app), name }
    return isSymbol(symbol) && symbol.kind !== 'type'
      ? { ...exportReferent(symbol, app), name }
      : []
  })
  return [
    // The parser makes up a name for a pattern.
    ...near(
      [...site.locals]
        .filter((name) => !/^\$whole\d/.test(name))
        .map((name) => plain('variable', name)),
    ),
    ...membersAt(node, site),
    ...near(
      services.flatMap((name) => declaredReferent('service', name, heading, view.file) ?? []),
    ),
    ...remote([...contextVariables(site), ...exported]),
    ...remote([...BUILT_INS.keys(), ...LITERALS].map((name) => plain('keyword', name))),
  ]
}

function contextVariables(site: Site): Referent[] {
  const { scope, unit } = site.binding
  const around = ancestorsOf(scope)
  const parents = around.slice(1).map((_, index) => `_parent${index > 0 ? index + 1 : ''}`)
  const scopes = ['_this', ...parents, '_root'].flatMap((name) => {
    const found = scopeNamed(name, site)
    return found ? plain('variable', name, typed(name, typeOf(found, site))) : []
  })
  const others = [
    '_page',
    ...(around.some(({ kind }) => kind === 'item') ? ['_index', '_collection'] : []),
    ...(unit.control ? ['_control'] : []),
    ...(unit.heading.modules ? ['_js'] : []),
    ...(site.round.view.restClients.size > 0 ? ['_api'] : []),
    ...(runsInBrowser(site) ? [] : ['_user']),
  ]
  return [...scopes, ...others.map((name) => plain('variable', name))]
}

function afterDot(node: Member, site: Site): Choice[] {
  const { object } = node
  const control = controlOf(node, site)
  if (control) {
    const methods = control.base?.info.instanceType.members.filter((it) => it.isMethod) ?? []
    const names = [...control.properties.keys(), ...methods.map(({ name }) => name)]
    return near(names.flatMap((name) => referentOf({ ...node, name }, 'value', site) ?? []))
  }
  if (object.kind === 'name' && Object.hasOwn(CONTEXT_MEMBERS, object.name))
    return near(CONTEXT_MEMBERS[object.name]!.map((name) => plain('field', name)))

  const text = textPathOf(object, site)
  if (!text || text.file.entries?.has(text.segments.join('.'))) return membersAt(node, site)
  const { file, segments } = text
  const next = [...(file.entries?.keys() ?? [])]
    .map((key) => key.split('.'))
    .filter((key) => segments.every((segment, index) => key[index] === segment))
    .map((key) => textReferent(file, key.slice(0, segments.length + 1), site.round.app))
  return near(next)
}

function membersAt(node: Name | Member, site: Site): Choice[] {
  const { receiver } = accessOf(node, site)
  const { type, global } = receiver
  const isBare = node.kind === 'name'
  const members = (type?.members ?? [])
    .filter((member) => isOffered(member, global !== undefined, site))
    .map((member) => ({
      referent: memberReferent(member, type!, site.round.app),
      // `_this` is a string in a list of strings, but its methods are seldom what is wanted.
      isRemote: isBare && member.origin !== 'app',
    }))
  return [...members, ...remote(dotNetNames(receiver).map((name) => plain('method', name)))]
}

/** The browser has neither the app's methods, nor its hidden members, nor the request. */
function isOffered(member: MemberInfo, isOfGlobal: boolean, site: Site): boolean {
  if (!member.isPublic || dot(member.name) !== member.name) return false
  if (member.origin !== 'app') return !isOfGlobal || !isDeclaredByFunction(member)
  if (!runsInBrowser(site)) return true
  if (member.isGetter && member.type.text === 'RequestContext') return false
  if (isDataSetMember(member)) return true
  const { kind } = roleOf(member, site.round.injected)
  if (kind === 'method') return isOfGlobal && site.kind === 'staticCommand'
  return kind !== 'hidden'
}

/** A class has `call` and `prototype` as any function does. */
const isDeclaredByFunction = ({ name }: MemberInfo): boolean =>
  name === 'prototype' || name in Function.prototype
