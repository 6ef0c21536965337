import type { Fields, Member, ObjectType, StateType } from '../../common/state/state-type.js'
import { forEachValidatedObject } from '../../common/validation/validated-objects.js'
import type { Texts } from '../cultures/texts.js'
import type { Container } from '../services/container.js'
import { canHold } from '../state/object-types.js'
import { hiddenMembersIn } from '../state/rights.js'
import { MemberValidator, textsIn } from './member-validator.js'
import type { ModelError } from './model-state.js'

export interface ValidationResult<T = Record<string, unknown>> {
  readonly message: string
  /** Without any, the error belongs to the object as a whole. */
  readonly members?: readonly (keyof T & string)[]
}

/** A class with rules that span members. They run once its members' own rules pass. */
export interface IValidatableObject {
  validate(): Results | Promise<Results>
}

type Results = Iterable<{ readonly message: string; readonly members?: readonly string[] }>

interface Subject {
  readonly type: StateType
  readonly root: unknown
  readonly target: unknown
  readonly isPosted: (member: Member) => boolean
  readonly user: unknown
}

/** A class without rules counts too, since an instance may be of a subclass. */
const canHoldRules = canHold((type) => type.class !== undefined)

/** Validates `target` and all that was posted below it. */
export async function validate(subject: Subject, services: Container): Promise<ModelError[]> {
  const { type, root, target, isPosted, user } = subject
  const hidden = hiddenMembersIn(type, user)
  // An error's message could give an encrypted or a hidden value away.
  const includes = (member: Member) =>
    isPosted(member) && member.protection !== 'encrypted' && !hidden.includes(member)
  const objects: [ObjectType, Fields][] = []
  const leadsToRules = (member: Member) => canHoldRules(member.type) && includes(member)
  forEachValidatedObject(type, root, target, (...found) => objects.push(found), leadsToRules)

  const members = new MemberValidator(includes, user, services)
  const errors: ModelError[] = []
  for (const [type, object] of objects) {
    const verdict = members.check(type, object)
    const own = verdict instanceof Promise ? await verdict : verdict
    if (own.length > 0) errors.push(...own)
    else if (type.validatesItself) errors.push(...(await checkWhole(object, textsIn(services))))
  }
  return errors
}

async function checkWhole(target: object, texts: Texts): Promise<ModelError[]> {
  const results = await (target as IValidatableObject).validate()
  return [...results].flatMap(({ message: given, members }) => {
    const message = texts.find(given) ?? given
    return members?.length
      ? members.map((member) => ({ target, member, message }))
      : { target, message }
  })
}
