import {
  getMetadataStorage,
  ValidationTypes,
  type MetadataStorage,
  type ValidationArguments,
  type ValidatorConstraintInterface,
} from 'class-validator'
import type { Class } from '../../common/state/state-type.js'
import type { Texts } from '../cultures/texts.js'

type Metadata = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number]

export interface Rule {
  readonly metadata: Metadata
  readonly constraint: { readonly target: object; readonly instance: ValidatorConstraintInterface }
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
  let rules = known.get(type)
  if (!rules) known.set(type, (rules = gather(type)))
  return rules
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
        storage
          .getTargetValidatorConstraints(metadata.constraintCls)
          .map((constraint) => ({ metadata, constraint })),
      ),
    }
  })
}

/** The name of a rule's decorator, in lower case. */
export const decoratorOf = ({ name }: Metadata): string | undefined =>
  name?.toLowerCase().replace(/^islength$/, 'length')

/** A failed rule's message in the language of `texts`, with everything but `$value` filled in. */
export function messageOf(
  metadata: Metadata,
  validator: ValidatorConstraintInterface,
  details: ValidationArguments,
  { texts, type }: { readonly texts: Texts; readonly type: Class | undefined },
): string {
  const { message } = metadata
  const decorator = decoratorOf(metadata) ?? ''
  const template =
    (typeof message === 'function' ? message(details) : message) ||
    texts.ruleMessage(decorator) ||
    validator.defaultMessage?.(details) ||
    '$property is not valid'
  return (texts.find(template) ?? template).replace(
    /\$(property|target|constraint(\d+))/g,
    (token, name, number?: string) => {
      if (name === 'property') return texts.propertyName(type, details.property)
      if (!number) return details.targetName
      const index = Number(number) - 1
      if (index >= details.constraints.length) return token
      const constraint: unknown = details.constraints[index]
      if (decorator === 'compare') return texts.propertyName(type, String(constraint))
      return Array.isArray(constraint) ? constraint.join(', ') : String(constraint)
    },
  )
}
