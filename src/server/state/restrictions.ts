/** What the access decorators note as the app runs them, to hold against what the compiler saw. */
import 'reflect-metadata'
import type { FieldDisplay } from '../../common/display/field-display.js'
import { restrictionsIn } from '../../common/state/access.js'
import { ownValue } from '../../common/objects.js'
import type { ObjectType } from '../../common/state/state-type.js'

const RESTRICTIONS = Symbol('restrictions')

const restrictionsOn = (prototype: object, member: string | symbol): string[] =>
  (Reflect.getMetadata(RESTRICTIONS, prototype, member) as string[] | undefined) ?? []

/** Whether `@Visible` keeps the member from some users. */
export const isHiddenFromSome = (prototype: object, member: string): boolean =>
  restrictionsOn(prototype, member).some((restriction) => restriction.startsWith('["visible"'))

/** What a base class has noted is carried along. */
export function noteAccess(
  target: object,
  member: string | symbol | undefined,
  says: FieldDisplay,
): void {
  const added = restrictionsIn(says)
  if (member === undefined || added.length === 0) return
  const all = [...restrictionsOn(target, member), ...added]
  Reflect.defineMetadata(RESTRICTIONS, all, target, member)
}

/** Throws if the app has run a decorator that the compiler did not see, which nothing would enforce. */
export function verifyAccess({ class: type, members, name, seenAccess = {} }: ObjectType): void {
  if (!type) return
  for (const member of members) {
    const seen = ownValue(seenAccess, member.name) ?? []
    const restrictions = restrictionsOn(type.prototype as object, member.name)
    if (restrictions.every((restriction) => seen.includes(restriction))) continue
    throw new Error(
      `${name}.${member.name} is restricted in a way that the compiler cannot see. Put @ReadOnly, ` +
        "@CreateOnly, @Enabled or @Visible directly on the member, or in @DecorateMembers, in the app's own source.",
    )
  }
}
