import type { Member } from '../../common/state/state-type.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'
import { isScalar } from './scalar-types.js'

export type Travel = Pick<Member, 'sent' | 'posted' | 'protection'>

export type MemberRole =
  | { readonly kind: 'method' }
  | { readonly kind: 'hidden'; readonly reason: string }
  | { readonly kind: 'data' | 'getter'; readonly travel: Travel }

const DIRECTIONS: Readonly<Record<string, Travel>> = {
  'bind:ServerToClient': { posted: 'never' },
  'bind:ServerToClientFirstRequest': { sent: 'first', posted: 'never' },
  'bind:ServerToClientPostback': { sent: 'postBack', posted: 'never' },
  'bind:ClientToServer': { sent: 'never' },
  'bind:ClientToServerNotInPostbackPath': { sent: 'never' },
  'bind:ClientToServerInPostbackPath': { sent: 'never', posted: 'inPath' },
  'bind:IfInPostbackPath': { posted: 'inPath' },
  'protect:SignData': { protection: 'signed' },
  'protect:EncryptData': { protection: 'encrypted' },
}

/** What a member is to the state. `injected` holds the ids of the root's injected parameter properties. */
export function roleOf(member: MemberInfo, injected: ReadonlySet<string>): MemberRole {
  if (member.isMethod) return { kind: 'method' }
  if (!member.isPublic) return { kind: 'hidden', reason: 'it is not public' }
  if (member.marks.includes('bind:None')) {
    return { kind: 'hidden', reason: 'it has @Bind(Direction.None)' }
  }
  if (member.marks.includes('withheld'))
    return { kind: 'hidden', reason: 'its entity keeps it on the server' }
  if (member.marks.includes('inject') || member.ids.some((id) => injected.has(id))) {
    return { kind: 'hidden', reason: 'it is injected' }
  }
  if (member.isArrowMethod) return { kind: 'method' }

  const travel = member.marks.reduce<Travel>((all, mark) => ({ ...all, ...DIRECTIONS[mark] }), {})
  return member.isGetter
    ? { kind: 'getter', travel: { ...travel, posted: 'never' } }
    : { kind: 'data', travel }
}

export function withheldOf({ members }: ValueType): string[] | undefined {
  const isWithheld = ({ marks }: MemberInfo) =>
    marks.some((it) => /^(withheld|writeOnly)$/.test(it))
  const names = members.filter((it) => isWithheld(it) && !it.isGetter).map(({ name }) => name)
  return names.length > 0 ? names : undefined
}

/** The scalar members that the browser always has. */
export const visibleScalars = (type: ValueType): MemberInfo[] =>
  type.members.filter((member) => {
    const role = roleOf(member, new Set())
    if (role.kind !== 'data' || role.travel.sent || role.travel.protection === 'encrypted')
      return false
    return isScalar(member.type)
  })

/** The member that identifies an item of this type in a list. */
export function keyOf(type: ValueType): MemberInfo | undefined {
  const candidates = visibleScalars(type)
  return (
    candidates.find(({ marks }) => marks.includes('key')) ??
    candidates.find(({ name }) => name === 'id' || name === 'Id')
  )
}

/** A data set is any object with an array named `items`. It can stand in for that array. */
export function itemsTypeOf(type: ValueType | undefined): ValueType | undefined {
  const items = type?.category === 'object' ? type.member('items') : undefined
  const isSent = items && roleOf(items, new Set()).kind === 'data'
  return isSent && items.type.category === 'array' ? items.type : undefined
}
