import type { Fields } from '../../common/objects.js'
import type { Member, ObjectType, StateType } from '../../common/state/state-type.js'
import { forEachValidatedObject } from '../../common/validation/validated-objects.js'
import type { Texts } from '../cultures/texts.js'
import type { Container } from '../services/container.js'
import { canHold } from '../state/object-types.js'
import { hiddenMembersIn } from '../state/rights.js'
import { MemberValidator } from './member-validator.js'
import type { ModelError } from './model-state.js'

/** An error that `IValidatableObject.validate` gives. */
export interface ValidationResult<T = Record<string, unknown>> {
  /** A text, or the key of one. */
  readonly message: string
  /** Without any, the error belongs to the object as a whole. */
  readonly members?: readonly (keyof T & string)[]
}

/** A class with rules that span members. They run once its members' own rules pass. */
export interface IValidatableObject {
  /** Gives or yields a result for each error. */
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
  const leadsToRules = (member: Member) => canHoldRules(member.type) && includes(member)
  const members = new MemberValidator(includes, user, services)
  const errors: ModelError[] = []

  /** Gives a promise only if it has to wait. */
  function check(type: ObjectType, object: Fields): Promise<void> | undefined {
    const verdict = members.check(type, object)
    if (verdict instanceof Promise || type.validatesItself) return finish(verdict, type, object)
    if (verdict.length > 0) errors.push(...verdict)
    return undefined
  }

  async function finish(
    verdict: ModelError[] | Promise<ModelError[]>,
    type: ObjectType,
    object: Fields,
  ) {
    const own = await verdict
    const isWholeNext = own.length === 0 && type.validatesItself
    errors.push(...(isWholeNext ? await checkWhole(object, members.texts) : own))
  }

  // One object at a time, or async rules would ask a database about all of a list at once.
  let pending: Promise<void> | undefined
  const visit = (type: ObjectType, object: Fields) => {
    pending = pending ? pending.then(() => check(type, object)) : check(type, object)
  }
  try {
    forEachValidatedObject(type, root, target, visit, leadsToRules)
  } finally {
    await pending
  }
  return errors
}

export async function checkWhole(target: object, texts: Texts): Promise<ModelError[]> {
  const results = await (target as IValidatableObject).validate()
  return [...results].flatMap(({ message: given, members }) => {
    const message = texts.find(given) ?? given
    return members?.length
      ? members.map((member) => ({ target, member, message }))
      : { target, message }
  })
}
