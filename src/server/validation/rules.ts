import {
  getMetadataStorage,
  ValidationTypes,
  type MetadataStorage,
  type ValidatorConstraintInterface,
} from 'class-validator'
import { remembered } from '../../common/remembered.js'
import type { Class } from '../../common/state/state-type.js'
import { canMisjudge } from '../../common/validation/rule.js'

type Metadata = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number]

export interface Rule {
  /** The class that it was gathered for, and its name, which is slow to read from a function. */
  readonly owner: Class
  readonly className: string
  /** The decorator's arguments. */
  readonly constraints: unknown[]
  /** Whether it may have to be shown a stand-in for the value. */
  readonly canMisjudge: boolean
  readonly metadata: Metadata
  readonly constraint: {
    readonly name: string
    readonly target: object
    readonly instance: ValidatorConstraintInterface
  }
}

export interface MemberRules {
  readonly member: string
  /** From `@IsOptional` and `@ValidateIf`. */
  readonly conditions: readonly Metadata[]
  readonly rules: readonly Rule[]
}

const known = new WeakMap<Class, readonly MemberRules[]>()

/** A class's rules. class-validator gathers them anew for every object, which is most of its time. */
export function rulesOf(type: Class): readonly MemberRules[] {
  return remembered(known, type, () => gather(type))
}

function gather(type: Class): MemberRules[] {
  const storage = getMetadataStorage()
  const all = storage.getTargetValidationMetadatas(type, '', false, false)
  return Object.entries(storage.groupByPropertyName(all)).map(([member, metadatas]) => {
    const ofType = (wanted: string) => metadatas.filter(({ type }) => type === wanted)
    const checks = [ValidationTypes.IS_DEFINED, ValidationTypes.CUSTOM_VALIDATION].flatMap(ofType)
    return {
      member,
      conditions: ofType(ValidationTypes.CONDITIONAL_VALIDATION),
      rules: checks.flatMap((metadata) =>
        storage.getTargetValidatorConstraints(metadata.constraintCls).map((constraint) => ({
          owner: type,
          className: type.name,
          constraints: (metadata.constraints as unknown[] | undefined) ?? [],
          canMisjudge: canMisjudge(metadata.name ?? ''),
          metadata,
          constraint,
        })),
      ),
    }
  })
}

/** The name of a rule's decorator, in lower case. */
export const decoratorOf = ({ name }: Metadata): string | undefined =>
  name?.toLowerCase().replace(/^islength$/, 'length')
