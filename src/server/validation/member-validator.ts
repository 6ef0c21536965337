import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator'
import { isCollection } from '../../common/state/shape.js'
import type { Fields } from '../../common/objects.js'
import type { Class, Member, ObjectType } from '../../common/state/state-type.js'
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

/** A rule, and from its first run on, its validator. */
interface RuleUse {
  readonly rule: Rule
  validator: ValidatorConstraintInterface | undefined
}

interface MemberUses extends Omit<MemberRules, 'rules'> {
  readonly uses: readonly RuleUse[]
}

/** Runs the rules that decorators put on members, for one request. */
export class MemberValidator {
  /** What applies to the last object of each type. The next is nearly always of the same class. */
  readonly #applying = new Map<ObjectType, { of: unknown; rules: readonly MemberUses[] }>()

  #context?: RequestContext

  constructor(
    private readonly includes: (member: Member) => boolean,
    private readonly user: unknown,
    private readonly services: Container,
  ) {}

  get texts(): Texts {
    return (this.#context ??= this.services.resolve(RequestContext)).texts
  }

  protected applies(_rule: Rule): boolean {
    return true
  }

  /** It is a promise only if a rule is async. */
  check(type: ObjectType, object: Fields): ModelError[] | Promise<ModelError[]> {
    const verdicts: Verdict[] = []
    let mustWait = false
    for (const { member, conditions, uses } of this.#rulesFor(type, object)) {
      const value = object[member]
      // A write-only field that was left alone keeps its value, which only the repository knows.
      if (value === undefined && type.withheld?.includes(member)) continue
      if (conditions.length > 0 && !allHold(conditions, object, value)) continue

      for (const use of uses) {
        const { validateIf } = use.rule.metadata
        if (validateIf && !validateIf(object, value)) continue
        const verdict = this.#judge(use, type, object, member, value)
        if (verdict) verdicts.push(verdict)
        if (!(verdict instanceof Promise)) continue
        mustWait = true
        // If a later rule throws, nothing awaits this one, and its failure would end the process.
        verdict.catch(() => {})
      }
    }
    return mustWait ? settled(verdicts) : (verdicts as ModelError[])
  }

  #rulesFor(type: ObjectType, object: Fields): readonly MemberUses[] {
    if (!type.class) return []
    const known = this.#applying.get(type)
    if (known?.of === object.constructor) return known.rules
    const rules = rulesOf(object.constructor as Class)
      .filter(
        ({ member }) =>
          type.members.some((known) => known.name === member && this.includes(known)) ||
          (isGetter(object, member) && !isHiddenFrom(this.user, type, member)),
      )
      .map(({ member, conditions, rules }) => ({
        member,
        conditions,
        uses: rules
          .filter((rule) => this.applies(rule))
          .map((rule) => ({ rule, validator: undefined })),
      }))
    this.#applying.set(type, { of: object.constructor, rules })
    return rules
  }

  #validatorOf({ constraint }: Rule): ValidatorConstraintInterface {
    return this.services.needsInjection(constraint.target)
      ? this.services.resolve(constraint.target as InjectionToken<ValidatorConstraintInterface>)
      : constraint.instance
  }

  #judge(use: RuleUse, type: ObjectType, object: Fields, member: string, value: unknown): Verdict {
    const { rule } = use
    const { metadata, constraints } = rule
    const validator = (use.validator ??= this.#validatorOf(rule))
    const details = { value, constraints, object, property: member, targetName: rule.className }

    const passes =
      metadata.each && isCollection(value)
        ? runForEach(rule, validator, value.values(), details)
        : run(rule, validator, value, details)
    return passes === true ? undefined : this.#verdictOf(passes, rule, details, type, validator)
  }

  // Apart from `#judge`, which would otherwise allocate for these closures on every call.
  #verdictOf(
    passes: Result,
    rule: Rule,
    details: ValidationArguments,
    type: ObjectType,
    validator: ValidatorConstraintInterface,
  ): Verdict {
    const errorUnless = (hasPassed: unknown): ModelError | undefined => {
      if (hasPassed) return undefined
      const message = failureOf(rule, details, { texts: this.texts, type, validator })
      return { target: details.object, member: details.property, message }
    }
    return typeof passes === 'object'
      ? Promise.resolve(passes).then(errorUnless)
      : errorUnless(passes)
  }
}

type Result = boolean | Promise<boolean>

const allHold = (conditions: MemberRules['conditions'], object: object, value: unknown): boolean =>
  conditions.every(({ constraints }) => (constraints[0] as Condition)(object, value))

function run(
  { canMisjudge, metadata, constraints }: Rule,
  validator: ValidatorConstraintInterface,
  value: unknown,
  details: ValidationArguments,
): Result {
  return validator.validate(
    canMisjudge ? comparable(metadata.name!, value, constraints) : value,
    details,
  )
}

function runForEach(
  rule: Rule,
  validator: ValidatorConstraintInterface,
  items: Iterable<unknown>,
  details: ValidationArguments,
): Result {
  const results = Array.from(items, (item) => run(rule, validator, item, details))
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
