import { assign, entry } from '../../common/expressions/operators.js'
import { isCollection } from '../../common/state/shape.js'
import { isObject } from '../../common/objects.js'
import { childrenOf, isContainer, notify } from './reactive.js'

export const valueAt = (owner: unknown, key: string | number): unknown =>
  owner instanceof Map ? owner.get(key) : entry(owner, key)

/** Set on a page whose commands can overlap, so that a late answer spares what is newer. */
export const writeGuard: { allows?: (owner: object, key: string | number) => boolean } = {}

/** Stores a value that is in no other place of the state. */
export function store(owner: object, key: string | number, value: unknown): void {
  if (Object.is(valueAt(owner, key), value)) return
  assign(owner, key, value)
  notify(owner, key)
}

/** `owner[key] = value`. Items that stay, as in `items = items.filter(...)`, keep their rows. */
export function write<T>(owner: unknown, key: string | number, value: T): T {
  const old = valueAt(owner, key)
  if (!isObject(owner) || writeGuard.allows?.(owner, key) === false || old === value) return value
  const stored = copy(value, new Set(isCollection(old) ? childrenOf(old) : []))
  store(owner, key, stored)
  return stored
}

/** State is a tree here as on the server, so an object that is put in a second place is copied. */
export function copy<T>(value: T, movable?: Set<unknown>): T {
  if (!isContainer(value) || movable?.delete(value)) return value
  const copyItem = (item: unknown) => copy(item, movable)
  const copyEntry = ([key, item]: [unknown, unknown]) => [key, copyItem(item)] as const
  if (Array.isArray(value)) return value.map(copyItem) as T
  if (value instanceof Set) return new Set([...value].map(copyItem)) as T
  if (value instanceof Map) return new Map([...value].map(copyEntry)) as T
  return Object.fromEntries(Object.entries(value).map(copyEntry)) as T
}

/** Follows a call that changed a collection in place, and passes its result on. */
export function changed<T>(collection: unknown, result: T): T {
  if (isObject(collection)) notify(collection)
  return result
}
