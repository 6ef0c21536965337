import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator'
import { isCollection } from '../../common/state/shape.js'
import type { Class, Fields, Member, ObjectType } from '../../common/state/state-type.js'
import { comparable } from '../../common/validation/rule.js'
import type { Texts } from '../cultures/texts.js'
import { RequestContext } from '../request-context.js'
import type { Container } from '../services/container.js'
import type { InjectionToken } from '../services/tsyringe.js'
import { isHiddenFrom } from '../state/rights.js'
import { failureOf } from './messages.js'
import type { ModelError } from './model-state.js'
import { rulesOf, type MemberRules, type Rule } from './rules.js'

/** A rule that passes gives nothing, and one that has to wait gives a promise. */
type Verdict = ModelError | Promise<ModelError | undefined> | undefined

type Condition = (object: object, value: unknown) => boolean

const NO_CONSTRAINTS: unknown[] = []

export const textsIn = (services: Container): Texts => services.resolve(RequestContext).texts

/** Runs the rules that decorators put on members, for one request. */
export class MemberValidator {
  /** What applies to the last object of each type. The next is nearly always of the same class. */
  readonly #applying = new Map<ObjectType, { of: unknown; rules: readonly MemberRules[] }>()

  constructor(
    private readonly includes: (member: Member) => boolean,
    private readonly user: unknown,
    private readonly services: Container,
  ) {}

  /** It is a promise only if a rule is async. */
  check(type: ObjectType, object: Fields): ModelError[] | Promise<ModelError[]> {
    const verdicts: Verdict[] = []
    let mustWait = false
    for (const { member, conditions, rules } of type.class ? this.#rulesFor(type, object) : []) {
      const value = object[member]
      if (!conditions.every(({ constraints }) => (constraints[0] as Condition)(object, value)))
        continue

      for (const rule of rules) {
        if (rule.metadata.validateIf && !rule.metadata.validateIf(object, value)) continue
        const verdict = this.#judge(rule, type, object, member, value)
        if (verdict) verdicts.push(verdict)
        if (!(verdict instanceof Promise)) continue
        mustWait = true
        // If a later rule throws, nothing awaits this one, and its failure would end the process.
        verdict.catch(() => {})
      }
    }
    return mustWait ? settled(verdicts) : (verdicts as ModelError[])
  }

  #rulesFor(type: ObjectType, object: Fields): readonly MemberRules[] {
    const known = this.#applying.get(type)
    if (known?.of === object.constructor) return known.rules
    const rules = rulesOf(object.constructor as Class).filter(
      ({ member }) =>
        type.members.some((known) => known.name === member && this.includes(known)) ||
        (isGetter(object, member) && !isHiddenFrom(this.user, type, member)),
    )
    this.#applying.set(type, { of: object.constructor, rules })
    return rules
  }

  #judge(rule: Rule, type: ObjectType, object: Fields, member: string, value: unknown): Verdict {
    const { metadata, constraint } = rule
    const validator = this.services.needsInjection(constraint.target)
      ? this.services.resolve(constraint.target as InjectionToken<ValidatorConstraintInterface>)
      : constraint.instance
    const constraints = (metadata.constraints as unknown[] | undefined) ?? NO_CONSTRAINTS
    const details = { value, constraints, object, property: member, targetName: rule.className }

    const passes =
      metadata.each && isCollection(value)
        ? allPass([...value.values()].map((item) => run(rule, validator, item, details)))
        : run(rule, validator, value, details)
    if (passes === true) return undefined

    const errorUnless = (hasPassed: unknown): ModelError | undefined => {
      if (hasPassed) return undefined
      const message = failureOf(rule, details, { texts: textsIn(this.services), type, validator })
      return { target: object, member, message }
    }
    return typeof passes === 'object'
      ? Promise.resolve(passes).then(errorUnless)
      : errorUnless(passes)
  }
}

type Result = boolean | Promise<boolean>

const run = (
  { metadata }: Rule,
  validator: ValidatorConstraintInterface,
  value: unknown,
  details: ValidationArguments,
): Result =>
  validator.validate(comparable(metadata.name ?? '', value, details.constraints), details)

function allPass(results: readonly Result[]): Result {
  if (!results.some((result) => typeof result === 'object')) return results.every(Boolean)
  return Promise.all(results.map(async (result) => result)).then((passes) => passes.every(Boolean))
}

async function settled(verdicts: readonly Verdict[]): Promise<ModelError[]> {
  const errors = await Promise.all(verdicts.map(async (verdict) => verdict))
  return errors.filter((error) => error !== undefined)
}

/** A rule on a getter is a rule about the members that it reads. */
function isGetter(object: object | null, member: string): boolean {
  if (object === null) return false
  const descriptor = Object.getOwnPropertyDescriptor(object, member)
  return descriptor ? 'get' in descriptor : isGetter(Reflect.getPrototypeOf(object), member)
}
