import { remembered } from '../../common/remembered.js'
import { isObject } from '../../common/objects.js'
import type { Member, ObjectType, Wire } from '../../common/state/state-type.js'
import { comparesMembers, type BrowserRule, type RuleTable } from '../../common/validation/rule.js'
import type { Texts } from '../cultures/texts.js'
import { messageOf } from './messages.js'
import { accessTo } from '../state/rights.js'
import { decoratorOf, rulesOf, type Rule } from './rules.js'

const known = new WeakMap<readonly ObjectType[], WeakMap<Texts, string>>()

/** A page's `RuleTable` in one language. */
export function rulesJson(types: readonly ObjectType[], texts: Texts): string {
  const byLanguage = remembered(known, types, () => new WeakMap())
  return remembered(byLanguage, texts, () => JSON.stringify(rulesForBrowser(types, texts)))
}

/** The rules that the browser can run with the server's verdict and message. The rest stay here. */
const rulesForBrowser = (types: readonly ObjectType[], texts: Texts): RuleTable =>
  types.map((type) => {
    const entries = (type.class ? rulesOf(type.class) : []).flatMap(
      ({ member: name, conditions, rules }) => {
        const member = type.members.find((member) => member.name === name)
        if (!isBrowsers(member, type) || conditions.some(({ name }) => name !== 'isOptional'))
          return []
        const described = rules
          .flatMap((rule) => describe(rule, type, texts) ?? [])
          .map((rule) => (conditions.length > 0 ? { ...rule, skipsNull: true as const } : rule))
        return described.length > 0 ? [[name, described] as const] : []
      },
    )
    return Object.fromEntries(entries)
  })

/** Whether the server validates the very value that every user's browser has. */
const isBrowsers = (member: Member | undefined, owner: ObjectType): boolean =>
  member !== undefined &&
  !member.posted &&
  !member.sent &&
  member.protection !== 'encrypted' &&
  !accessTo(owner, member.name)?.visible

function describe(rule: Rule, type: ObjectType, texts: Texts): BrowserRule | undefined {
  const { metadata, constraint, constraints } = rule
  const { message, validateIf, each, propertyName: property } = metadata
  const name = decoratorOf(metadata)
  const member = type.members.find(({ name }) => name === property)
  if (!name || !member?.builtInRules?.includes(name)) return undefined
  if (typeof message === 'function' || validateIf) return undefined

  const given = constraints.slice(0, constraints.findLastIndex((value) => value !== undefined) + 1)
  const args = spelledOut(given)
  const other = type.members.find(({ name }) => name === constraints[0])
  if (!args || (comparesMembers(name) && !isBrowsers(other, type))) return undefined

  const messageFor = (value: unknown) => {
    const details = { value, constraints, object: {}, property, targetName: type.name }
    return messageOf(rule, details, { texts, type, validator: constraint.instance })
  }
  return {
    name,
    args: args as Wire[],
    message: messageFor(''),
    tooLongMessage: name === 'length' ? messageFor({ length: Infinity }) : undefined,
    each: each || undefined,
  }
}

/** `undefined` for anything that would not mean the same after a trip through JSON. */
function spelledOut(value: unknown): Wire | undefined {
  if (value instanceof RegExp) return { $regExp: [value.source, value.flags] }
  if (value instanceof Date) return { $date: value.getTime() }
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined
  if (!isObject(value) || (!Array.isArray(value) && value.constructor !== Object)) return undefined

  const entries = Object.entries(value).map(([key, item]) => [key, spelledOut(item)] as const)
  if (entries.some(([, item]) => item === undefined)) return undefined
  return Array.isArray(value) ? entries.map(([, item]) => item!) : Object.fromEntries(entries)
}
