import type { Expression } from '../../1-parse/expression-tree.js'
import { stringIn } from '../../2-resolve/syntax-trees.js'
import { js, literal, type Code } from '../../code/code.js'
import { placeOfMember } from '../../rich-text/uses.js'
import { roleOf } from '../../state/member-role.js'
import type { MemberInfo } from '../../typescript/member-info.js'
import { IS_READ_ONLY, isOfDisabledInput, isReadOnly } from './access.js'
import { scopeNamed } from './context-variables.js'
import { controlOf, placeOfControlMember } from './control-members.js'
import { dotNetMember } from './dotnet.js'
import type { Site } from './lowering.js'
import { keyOf } from './members.js'
import { findMember, meaningOf } from './names.js'
import { accessOf, receiverOf, type Receiver } from './receivers.js'
import { textPathOf } from './texts.js'

/** A spot in the state that can hold a value, and errors. */
export interface Place {
  /** `object, key` */
  readonly code: Code
  readonly readOnlyBecause?: string
}

export function placeOf(expression: Expression, site: Site): Place | undefined {
  const place = find(expression, site)
  const isOnlyShown = place?.readOnlyBecause?.endsWith(IS_READ_ONLY) && isOfDisabledInput(site)
  return isOnlyShown ? { code: place!.code } : place
}

function find(expression: Expression, site: Site): Place | undefined {
  if (expression.kind === 'nonNull') return placeOf(expression.value, site)
  if (textPathOf(expression.kind === 'index' ? expression.object : expression, site))
    return undefined
  const control = controlOf(expression, site)
  if (control && expression.kind === 'member')
    return placeOfControlMember(expression, control, site)

  const named = expression.kind === 'call' ? expression.callee : expression
  if (named.kind === 'member' && dotNetMember(accessOf(named, site))?.isTransparent)
    return placeOf(named.object, site)

  if (expression.kind === 'index') {
    const receiver = receiverOf(expression.object, 'value', site)
    const { index } = expression
    const name = stringIn(index)
    const member = name === undefined ? undefined : receiver.type?.member(name)
    return within(
      receiver,
      keyOf(receiver.type, index, site),
      member?.origin === 'app' ? member : undefined,
      site,
    )
  }

  if (expression.kind === 'name') {
    const scope = scopeNamed(expression.name, site)
    if (scope) {
      const source = scope.source && site.round.lowered.get(scope.source)
      const isStored =
        source?.place && (scope.kind === 'context' || source.type?.category === 'array')
      const readOnlyBecause = isStored
        ? source.provenance.frozenBecause
        : 'it is no member or array item of the state'
      return { code: (dialect) => dialect.placeOfData(scope), readOnlyBecause }
    }
    if (meaningOf(expression, 'value', site).kind !== 'member') return undefined
  }
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined

  const { receiver, name } = accessOf(expression, site)
  const member = receiver.type && findMember(receiver.type, name)
  if (
    receiver.global ||
    (member ? member.origin !== 'app' : receiver.type?.category !== 'record')
  ) {
    return undefined
  }
  return within(receiver, literal(member?.name ?? name), member, site)
}

function within(receiver: Receiver, key: Code, member: MemberInfo | undefined, site: Site): Place {
  const isText = receiver.type?.category === 'string'
  const readOnlyBecause = isText
    ? 'a string cannot be changed'
    : member && whyReadOnly(member, receiver, site)
  return {
    code: placeOfMember(js`${receiver.code}, ${key}`, receiver.type, member?.name, site.round),
    readOnlyBecause: readOnlyBecause ?? receiver.frozenBecause,
  }
}

function whyReadOnly(member: MemberInfo, owner: Receiver, site: Site): string | undefined {
  const role = roleOf(member, site.round.injected)
  if (role.kind === 'getter') return 'it is a getter, which is sent one way'
  if (role.kind === 'data' && role.travel.protection) return 'it is protected'
  if (member.isReadOnly) return 'it is readonly'
  return isReadOnly(owner.type, member.name, site) ? `it ${IS_READ_ONLY}` : undefined
}
