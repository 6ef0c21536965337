import { isCollection } from '../../common/state/shape.js'
import { isObject, type Fields } from '../../common/objects.js'
import type { ObjectType } from '../../common/state/state-type.js'
import {
  comparable,
  comparesMembers,
  withValue,
  type BrowserRule,
  type RuleTable,
} from '../../common/validation/rule.js'
import { forEachValidatedObject } from '../../common/validation/validated-objects.js'
import { page } from '../page.js'
import type { ValidationError } from './errors.js'
import { unreadableIn } from './unreadable.js'

/** The functions that the server runs too, for the rules that this page uses. */
export type Predicates = Readonly<Record<string, (value: unknown, ...args: unknown[]) => boolean>>

let rulesByType = new Map<ObjectType, RuleTable[number] | undefined>()
let predicates: Predicates = {}

export function useRules(types: readonly ObjectType[], rules: RuleTable, given: Predicates): void {
  rulesByType = new Map(types.map((type, index) => [type, rules[index]]))
  predicates = given
}

/** What the browser can tell without asking. The server checks everything again. */
export function validate(target: unknown): ValidationError[] {
  // `null` is a target that only the server knows, so any field could be part of it.
  const unreadable = unreadableIn([target === null ? page.state : target])
  const errors = [...unreadable]
  if (rulesByType.size === 0) return errors

  forEachValidatedObject(page.type, page.state, target, (type, owner) => {
    for (const [key, rules] of Object.entries(rulesByType.get(type) ?? {})) {
      if (unreadable.some((error) => error.owner === owner && error.key === key)) continue
      for (const rule of rules) {
        const message = !passes(rule, owner, owner[key]) && messageOf(rule, owner[key])
        if (message) errors.push({ owner, key, message, isByRule: true })
      }
    }
  })
  return errors
}

function passes({ name, args, each, skipsNull }: BrowserRule, owner: Fields, value: unknown) {
  const predicate = predicates[name]
  if (!predicate || (skipsNull && value == null)) return true
  const subjects = each && isCollection(value) ? [...value.values()] : [value]
  const given = comparesMembers(name) ? [owner[args[0] as string]] : args.map(revive)
  return subjects.every((item) => predicate(comparable(name, item, args), ...given))
}

/** Gives none where only the server has the words, so the rule is left to it. */
function messageOf({ message, tooLongMessage = message, args }: BrowserRule, value: unknown) {
  if (tooLongMessage === message) return withValue(message, value)
  // `@Length` has a third message for when `length` is not what it counted, as with emoji or `each`.
  const { length } = (value || { length: -1 }) as { length: number }
  if (length < Number(args[0])) return withValue(message, value)
  return length > Number(args[1]) ? withValue(tooLongMessage, value) : undefined
}

function revive(wire: unknown): unknown {
  if (!isObject(wire)) return wire
  if (Array.isArray(wire)) return wire.map(revive)
  if ('$regExp' in wire) return new RegExp(...(wire['$regExp'] as [string, string]))
  if ('$date' in wire) return new Date(wire['$date'] as number)
  return Object.fromEntries(Object.entries(wire).map(([key, item]) => [key, revive(item)]))
}
