import type { FieldDefinition, Origin } from '../model/definition.js'
import type { Constraints } from '../model/options.js'
import { regExpOf } from '../model/patterns.js'
import { invalidOption, type Report } from '../model/problems.js'
import type { Json } from './json.js'
import { agreed } from './shared-keys.js'

type Limit = 'length' | 'minimumLength' | 'maximumLength' | 'minimum' | 'maximum' | 'min' | 'max'

export interface Validator extends Partial<Record<Limit, number>> {
  type: string
  message?: string
  allowEmptyStrings?: boolean
  pattern?: string
}

type Rules = Omit<Constraints, 'pattern'> & { readonly required?: boolean }

/** All of a property's validators, as options of its field. */
export function rulesOf(
  validators: readonly Json<Validator>[],
  report: Report,
): Partial<FieldDefinition> {
  const rules: Record<string, unknown> = {}
  const messages: Record<string, string | undefined> = {}
  const origins: Record<string, Origin | undefined> = {}
  const patterns: { pattern: string; message?: string }[] = []

  for (const validator of validators) {
    const { pattern, message } = validator.value
    if (pattern !== undefined) {
      const isValid = regExpOf(pattern) !== undefined
      // .NET's attribute matches the whole text. The brackets could hide a fault, as in `a)(b`.
      patterns.push({ pattern: isValid ? `^(?:${pattern})$` : pattern, message })
      if (!isValid) origins['pattern'] ??= validator.get('pattern').origin
      continue
    }
    for (const [rule, value] of Object.entries(rulesIn(validator, report))) {
      if (value === undefined) continue
      if (rule in rules && rules[rule] !== value) {
        const problem = `An earlier validator sets the ${rule} of this property differently.`
        report(invalidOption(problem, 'Keep one of the two.'), validator)
      }
      rules[rule] = value
      if (message !== undefined) messages[rule] = message
    }
  }
  return { ...rules, messages, origins, pattern: patterns.length > 0 ? patterns : undefined }
}

function rulesIn(validator: Json<Validator>, report: Report): Rules {
  const { type, length, minimumLength, maximumLength, allowEmptyStrings } = validator.value
  switch (type) {
    case 'required':
      return { required: true, notEmpty: !allowEmptyStrings }
    case 'minLength':
    case 'maxLength':
      return { [type]: length }
    case 'stringLength':
      return { minLength: minimumLength, maxLength: maximumLength }
    case 'range':
    case 'min':
    case 'max':
      return {
        min: agreed([validator.get('minimum'), validator.get('min')], report),
        max: agreed([validator.get('maximum'), validator.get('max')], report),
      }
    default:
      return { format: type === 'emailAddress' ? 'email' : (type as Rules['format']) }
  }
}
