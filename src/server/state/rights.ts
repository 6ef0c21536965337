import { includesUser, type Audience } from '../../common/display/field-display.js'
import type { MemberAccess } from '../../common/state/access.js'
import { ownValue } from '../../common/objects.js'
import type { Member, ObjectType, StateType } from '../../common/state/state-type.js'
import { canHold, objectTypesIn } from './object-types.js'

/** What one user may do with a member. */
export type Right = 'edit' | 'create' | 'read' | 'none'

export const accessTo = ({ access }: ObjectType, member: string): MemberAccess | undefined =>
  access && ownValue(access.members, member)

export function rightTo(type: ObjectType, member: string, user: unknown): Right {
  const { visible, enabled, readOnly, createOnly } = accessTo(type, member) ?? {}
  if (visible && !includesUser(visible, user)) return 'none'
  if (readOnly || (enabled && !includesUser(enabled, user))) return 'read'
  return createOnly ? 'create' : 'edit'
}

export const isHiddenFrom = (user: unknown, type: ObjectType, member: string): boolean =>
  type.access !== undefined && rightTo(type, member, user) === 'none'

export const canHoldHidden = canHold(({ access }) =>
  Object.values(access?.members ?? {}).some(({ visible }) => visible),
)

export const hiddenMembersIn = (type: StateType, user: unknown): Member[] =>
  (canHoldHidden(type) ? objectTypesIn(type) : []).flatMap((owner) =>
    owner.members.filter(({ name }) => isHiddenFrom(user, owner, name)),
  )

/** For generated code. */
export const isInAll = (audiences: readonly Audience[], user: unknown): boolean =>
  audiences.every((audience) => includesUser(audience, user))
