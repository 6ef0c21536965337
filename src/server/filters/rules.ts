/**
 * What decorators have declared about classes and methods. It is looked up on the object that is
 * really called, so an override or the class behind an interface cannot lose a guard.
 */
import { remembered } from '../../common/remembered.js'
import type { Fields } from '../../common/objects.js'
import type { StateType } from '../../common/state/state-type.js'
import type { MemberDecorator } from '../decorators.js'
import { unobserved } from '../logging/wrappers.js'
import type { RequestContext } from '../request-context.js'
import { objectTypesIn } from '../state/object-types.js'
import type { FilterSource } from './action-filter.js'

/** Lets a signed-in user pass only by giving `true`. */
export interface Guard {
  (context: RequestContext): unknown
  readonly permissions?: readonly string[]
}

/** One mention of a filter. It has one instance per request. */
export interface FilterUse {
  readonly source: FilterSource
}

export interface Rules {
  readonly guards: Guard[]
  readonly filters: FilterUse[]
  /** `@NotAuthorized` */
  isOpen: boolean
}

export type RuleDecorator = MemberDecorator<'filter'> & ((target: object) => void)

export const noRules = (): Rules => ({ guards: [], filters: [], isOpen: false })

/** By prototype or class, then by method. The class's own rules have no name. */
const declared = new WeakMap<object, Map<string | undefined, Rules>>()
const changes = new WeakMap<object, (rules: Rules) => void>()

function entryFor(holder: object, member: string | undefined): Rules {
  const entries = remembered(declared, holder, () => new Map())
  return remembered(entries, member, noRules)
}

export function ruleDecorator(name: string, change: (rules: Rules) => void): RuleDecorator {
  const decorator = (target: object, member?: unknown, detail?: PropertyDescriptor | number) => {
    const isClass = typeof target === 'function' && member === undefined
    const isMethod = typeof member === 'string' && !(detail as PropertyDescriptor)?.get
    if (typeof detail === 'number' || !(isClass || isMethod)) {
      throw new Error(`@${name} belongs on a class or a method.`)
    }
    // A class's rules cover its static methods too.
    for (const holder of isClass ? [target, target.prototype as object] : [target]) {
      const rules = entryFor(holder, member as string | undefined)
      change(rules)
      if (rules.isOpen && rules.guards.length > 0) {
        const subject = isClass ? target.name : (member as string)
        throw new Error(`${subject} has both @Authorize and @NotAuthorized. Remove one.`)
      }
    }
  }
  changes.set(decorator, change)
  return decorator
}

/** Decorators run from the bottom up, so each goes in front. `Authorize()` counts as a filter here. */
export function addFilters(rules: Rules, sources: readonly (FilterSource | RuleDecorator)[]): void {
  for (const source of sources.toReversed()) {
    if (!source) throw new Error(`A filter is ${String(source)}. Look for a cycle of imports.`)
    const change = changes.get(source as object)
    if (change) change(rules)
    else rules.filters.unshift({ source: source as FilterSource })
  }
}

/**
 * The rules of an object's classes and of one of its methods, base classes first. Guards are
 * inherited and `@NotAuthorized` is not, so that a subclass never opens anything by accident.
 */
export function rulesOf(target: object, member?: string): Rules {
  const isInstance = typeof target !== 'function' && !Object.hasOwn(target, 'constructor')
  const ownClass: unknown = isInstance ? Object.getPrototypeOf(target) : target
  const [ofClass, ofMethod] = [noRules(), noRules()]

  for (let holder = ownClass as Fields | null; holder; holder = parentOf(holder)) {
    const entries = declared.get(holder)
    if (!entries) continue
    const method = member === undefined ? undefined : entries.get(member)
    const isCalled =
      holder === ownClass ||
      (method && unobserved(holder[member!]) === unobserved((target as Fields)[member!]))
    if (method?.isOpen && isCalled) ofMethod.isOpen = ofClass.isOpen = true
    if (entries.get(undefined)?.isOpen && holder === ownClass) ofClass.isOpen = true
    inherit(ofClass, entries.get(undefined))
    inherit(ofMethod, method)
  }
  inherit(ofMethod, { ...ofClass, guards: [] })
  return { ...ofMethod, guards: [...ofClass.guards, ...ofMethod.guards], isOpen: ofClass.isOpen }
}

/** Those of a class, of its bases and of all their methods. */
export function guardsIn(type: { readonly prototype: unknown }): Guard[] {
  const from = (holder: object | null | undefined): Guard[] => {
    if (!holder) return []
    const own = [...(declared.get(holder)?.values() ?? [])].flatMap(({ guards }) => guards)
    return [...own, ...from(parentOf(holder))]
  }
  return [...from(type), ...from(type.prototype as object | undefined)]
}

const parentOf = (holder: object) => Object.getPrototypeOf(holder) as Fields | null

function inherit(rules: Rules, from: Rules | undefined): void {
  if (!from) return
  rules.filters.unshift(...from.filters)
  if (!rules.isOpen) rules.guards.unshift(...from.guards)
}

/** A guard on data would look like protection, and give none. */
export function verifyNoRulesOnData(state: StateType): void {
  for (const { class: type, members, name: typeName } of objectTypesIn(state)) {
    for (
      let holder = (type?.prototype ?? null) as object | null;
      holder;
      holder = parentOf(holder)
    ) {
      const member = members.find(({ name }) => declared.get(holder!)?.has(name))
      if (!member) continue
      throw new Error(
        `${typeName}.${member.name} is data, and guards and filters apply to classes and methods only.`,
      )
    }
  }
}
