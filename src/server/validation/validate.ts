import type { ValidatorConstraintInterface } from 'class-validator'
import { isCollection } from '../../common/state/shape.js'
import type { Class, Fields, Member, ObjectType, StateType } from '../../common/state/state-type.js'
import { comparable } from '../../common/validation/rule.js'
import { forEachValidatedObject } from '../../common/validation/validated-objects.js'
import type { Texts } from '../cultures/texts.js'
import { RequestContext } from '../request-context.js'
import type { Container } from '../services/container.js'
import type { InjectionToken } from '../services/tsyringe.js'
import { failureOf } from './messages.js'
import { canHold } from '../state/object-types.js'
import { hiddenMembersIn, isHiddenFrom } from '../state/rights.js'
import type { ModelError } from './model-state.js'
import { rulesOf, type Rule } from './rules.js'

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

/** A rule that passes gives nothing, and one that has to wait gives a promise. */
type Verdict = ModelError | Promise<ModelError | undefined> | undefined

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

  const errors: ModelError[] = []
  for (const [type, object] of objects) {
    const verdicts = checkMembers(type, object, includes, user, services)
    const mustWait = verdicts.some((verdict) => verdict instanceof Promise)
    const settled = mustWait
      ? await Promise.all(verdicts.map(async (verdict) => verdict))
      : (verdicts as ModelError[])
    const own = settled.filter((error) => error !== undefined)
    errors.push(
      ...(own.length === 0 && type.validatesItself
        ? await checkWhole(object, textsIn(services))
        : own),
    )
  }
  return errors
}

const textsIn = (services: Container): Texts => services.resolve(RequestContext).texts

function checkMembers(
  type: ObjectType,
  object: Fields,
  includes: (member: Member) => boolean,
  user: unknown,
  services: Container,
): Verdict[] {
  const verdicts: Verdict[] = []
  if (!type.class) return verdicts
  for (const { member, conditions, rules } of rulesOf(object.constructor as Class)) {
    const isIncluded = type.members.some((known) => known.name === member && includes(known))
    if (!isIncluded && (!isGetter(object, member) || isHiddenFrom(user, type, member))) continue
    const value = object[member]
    const holds = (condition: unknown) => (condition as Condition)(object, value)
    if (!conditions.every(({ constraints }) => holds(constraints[0]))) continue

    for (const rule of rules) {
      if (rule.metadata.validateIf && !holds(rule.metadata.validateIf)) continue
      const verdict = check(rule, type, object, member, services)
      // If a later rule throws, nothing awaits this one, and its failure would end the process.
      if (verdict instanceof Promise) verdict.catch(() => {})
      if (verdict) verdicts.push(verdict)
    }
  }
  return verdicts
}

type Condition = (object: object, value: unknown) => boolean

/** A rule on a getter is a rule about the members that it reads. */
function isGetter(object: object | null, member: string): boolean {
  if (object === null) return false
  const descriptor = Object.getOwnPropertyDescriptor(object, member)
  return descriptor ? 'get' in descriptor : isGetter(Reflect.getPrototypeOf(object), member)
}

function check(
  rule: Rule,
  type: ObjectType,
  object: Fields,
  member: string,
  services: Container,
): Verdict {
  const { metadata, constraint } = rule
  const validator = services.needsInjection(constraint.target)
    ? services.resolve(constraint.target as InjectionToken<ValidatorConstraintInterface>)
    : constraint.instance
  const value = object[member]
  const constraints = (metadata.constraints as unknown[] | undefined) ?? []
  const details = {
    value,
    constraints,
    object,
    property: member,
    targetName: object.constructor.name,
  }

  const subjects = metadata.each && isCollection(value) ? [...value.values()] : [value]
  const results = subjects.map((subject) =>
    validator.validate(comparable(metadata.name ?? '', subject, constraints), details),
  )
  const judge = (passes: readonly unknown[]): ModelError | undefined => {
    if (passes.every(Boolean)) return undefined
    const message = failureOf(rule, details, { texts: textsIn(services), type, validator })
    return { target: object, member, message }
  }
  const mustWait = results.some((result) => typeof result === 'object')
  return mustWait ? Promise.all(results.map(async (result) => result)).then(judge) : judge(results)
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
