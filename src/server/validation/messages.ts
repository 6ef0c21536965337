import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator'
import { remembered } from '../../common/remembered.js'
import { ownValue } from '../../common/objects.js'
import type { Class, ObjectType } from '../../common/state/state-type.js'
import { DOTNET_RULES } from '../../common/texts/dotnet-rules.js'
import { comparesMembers, withValue } from '../../common/validation/rule.js'
import type { Texts } from '../cultures/texts.js'
import { decoratorOf, rulesOf, type Rule } from './rules.js'

interface Wording {
  readonly texts: Texts
  /** The object's type in the page's state. */
  readonly type: ObjectType
  /** The instance that judged the value, which may have been injected. */
  readonly validator: ValidatorConstraintInterface
}

const TOKEN = /\$(property|target|constraint(\d+))|\{\{|\}\}|\{(\d+)\}/g

/** Stands for a `$` that the user typed, while the message is put together. */
const TYPED_DOLLAR = '\uFDD0'

/** A failed rule's message. A function may have put the value into it, where it stays plain text. */
export function failureOf(rule: Rule, details: ValidationArguments, wording: Wording): string {
  const value = masked(details.value)
  const message = withValue(messageOf(rule, { ...details, value }, wording), details.value)
  return message.replaceAll(TYPED_DOLLAR, '$')
}

function masked(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(masked)
  if (typeof value !== 'string') return value
  if (!value.includes('$')) return value
  return value.replace(/\$(?=property|target|constraint|value)/gi, TYPED_DOLLAR)
}

/** A rule's message in the language of `texts`, with everything but `$value` filled in. */
export function messageOf(rule: Rule, details: ValidationArguments, wording: Wording): string {
  const { texts, type, validator } = wording
  const { message } = rule.metadata
  const given = typeof message === 'function' ? message(details) : message
  const named = given ? undefined : rewordingOf(rule, texts)
  const written =
    given || named?.text || validator.defaultMessage?.(details) || '$property is not valid'
  const resource = named?.text ?? texts.find(written)

  const label = (member: string) => {
    const name = ownValue(type.labels ?? {}, member)
    return name === undefined ? member : (texts.find(name) ?? name)
  }
  const shown = (values: readonly unknown[], number: string) => {
    const index = Number(number) - 1
    if (!(index in values)) return undefined
    const value = values[index]
    if (comparesMembers(decoratorOf(rule.metadata) ?? '')) return label(String(value))
    return Array.isArray(value) ? value.join(', ') : String(value)
  }
  return (resource ?? written).replace(
    TOKEN,
    (token, name?: string, constraint?: string, place?: string) => {
      if (constraint) return shown(details.constraints, constraint) ?? token
      if (name) return name === 'property' ? label(details.property) : details.targetName
      // Elsewhere, braces are just that, as in a message that quotes a regular expression.
      if (resource === undefined) return token
      if (!place) return token[0]!
      if (place === '0') return label(details.property)
      return shown(named?.rule.values ?? details.constraints, place) ?? token
    },
  )
}

type Rewording = { rule: { values: readonly unknown[] }; text: string } | undefined

const rewordings = new WeakMap<Rule, Map<Texts, Rewording>>()

/** The app's own text for this kind of rule. */
function rewordingOf(rule: Rule, texts: Texts): Rewording {
  const byLanguage = remembered(rewordings, rule, () => new Map())
  return remembered(byLanguage, texts, () => texts.ruleMessage(namesOf(rule)))
}

/** The keys that a rule's message may have, the most exact first, each with its `{1}`, `{2}`... */
function namesOf({ owner, metadata, constraint, constraints }: Rule) {
  const decorator = decoratorOf(metadata)
  const { rules } = rulesOf(owner).find(({ member }) => member === metadata.propertyName)!
  const argumentsOf = (name: string) =>
    name === decorator
      ? constraints
      : rules.find((rule) => decoratorOf(rule.metadata) === name)?.metadata.constraints

  const own = [decorator, constraint.name, (constraint.target as Class).name].flatMap((name) =>
    name ? { name, values: constraints } : [],
  )
  const dotNet = DOTNET_RULES.filter(({ rules }) => rules.includes(decorator ?? '')).flatMap(
    (rule) => {
      const values = rule.arguments?.(argumentsOf)
      if (values?.includes(undefined)) return []
      return { name: rule.name, values: values ?? constraints }
    },
  )
  return [...own, ...dotNet]
}
