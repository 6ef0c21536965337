/** The rules that the model states itself, as opposed to a class's decorators. */
import { isCreditCard, isEmail, isURL } from 'class-validator'
import { remembered } from '../../common/remembered.js'
import type { EntityText } from '../../common/texts/entity-texts.js'
import { Decimal } from '../../common/values/decimal.js'
import { INDEXED_TEXT_LENGTH, type Field } from '../model/model.js'
import type { Constraints } from '../model/options.js'
import { patternsOf, regExpOf } from '../model/patterns.js'
import { isNumeric } from '../model/value-types.js'
import { fits } from '../values/read-value.js'
import type { Caller } from './caller.js'

/** Each with the decorators, in lower case, that a rule of the model takes the place of. */
const KINDS: readonly (readonly [readonly (keyof Constraints)[], readonly string[]])[] = [
  [['notEmpty'], ['isnotempty']],
  [
    ['minLength', 'maxLength'],
    ['length', 'minlength', 'maxlength'],
  ],
  [['min'], ['min']],
  [['max'], ['max']],
  [['pattern'], ['matches']],
  [['format'], ['isemail', 'isurl', 'isphonenumber', 'iscreditcard']],
]

const ownKinds = ({ ownConstraints }: Field) =>
  KINDS.filter(([names]) => names.some((name) => name in ownConstraints))

export const isReplaced = (field: Field, decorator: string): boolean =>
  ownKinds(field).some(([, decorators]) => decorators.includes(decorator))

const FORMATS: Record<
  NonNullable<Constraints['format']>,
  [(text: string) => boolean, EntityText]
> = {
  email: [(text) => isEmail(text), 'FieldNotEmail'],
  url: [(text) => isURL(text, { require_protocol: true, require_tld: false }), 'FieldNotUrl'],
  creditCard: [isCreditCard, 'FieldNotCard'],
  phone: [isPhone, 'FieldNotPhone'],
}

/** As loose as .NET's, since a number without a country cannot be judged. */
function isPhone(text: string): boolean {
  return /^\+?[\d\s().-]+((x|ext\.?)\s?\d+)?$/i.test(text) && /\d/.test(text)
}

const ownRules = new WeakMap<Field, Constraints>()
const regExps = new Map<string, RegExp>()

function rulesOf(field: Field): Constraints {
  const names = ownKinds(field).flatMap(([names]) => names)
  const rules: Constraints = Object.fromEntries(
    names.map((name) => [name, field.constraints[name]]),
  )
  if (!field.isShortText) return rules
  return { ...rules, maxLength: Math.min(rules.maxLength ?? Infinity, INDEXED_TEXT_LENGTH) }
}

/** The message of each rule that the value breaks. */
export function* brokenRules(caller: Caller, field: Field, value: unknown): Generator<string> {
  const rules = remembered(ownRules, field, () => rulesOf(field))
  const say = (rule: keyof Field['messages'], text: EntityText, ...values: number[]) => {
    const own = field.messages[rule]
    return own ? caller.translate(own) : caller.say(text, caller.label(field), ...values)
  }
  if (value === null) return field.isRequired ? yield say('required', 'FieldRequired') : undefined

  const isText = typeof value === 'string'
  const length = isText || Array.isArray(value) ? value.length : undefined
  if (rules.notEmpty && (isText ? value.trim() === '' : length === 0))
    return yield say(field.messages.notEmpty ? 'notEmpty' : 'required', 'FieldRequired')
  // No address could name such a row.
  if (field.isKey && isText && /^(\s*|\.\.?)$/.test(value))
    return yield say('required', 'FieldRequired')
  const { minLength = 0, maxLength = Infinity, min, max, format } = rules
  if (length !== undefined && length < minLength) yield say('minLength', 'FieldTooShort', minLength)
  // A pattern may be slow on long text.
  if (length !== undefined && length > maxLength)
    return yield say('maxLength', 'FieldTooLong', maxLength)

  if (isNumeric(field)) {
    const number = new Decimal(String(value as number))
    if (min !== undefined && number.lt(min)) yield say('min', 'FieldTooSmall', min)
    if (max !== undefined && number.gt(max)) yield say('max', 'FieldTooLarge', max)
    const digits = caller.store.dialect.decimalDigits
    if (field.type === 'decimal' && !fits(number, digits))
      yield caller.say('FieldTooPrecise', caller.label(field), digits.whole, digits.fraction)
  }
  if (!isText) return

  for (const { pattern, message } of patternsOf(rules)) {
    if (!remembered(regExps, pattern, () => regExpOf(pattern)!).test(value))
      yield message ? caller.translate(message) : say('pattern', 'FieldPattern')
  }
  if (format && !FORMATS[format][0](value)) yield say('format', FORMATS[format][1])
}
