import { isObject, type Fields } from '../objects.js'

export type Nullable<T> = T | null | undefined

/** `==`: strict, except that null equals undefined. */
export const equals = (left: unknown, right: unknown): boolean =>
  left === right || (left == null && right == null)

/** For dates, times and decimals, whose `valueOf` is the same exactly when they are. */
export const equalsByValue = (left: Nullable<object>, right: Nullable<object>): boolean =>
  equals(identityOf(left), identityOf(right))

/** For two scalars of any kind. */
export const isSame = (left: unknown, right: unknown): boolean =>
  isObject(left) && isObject(right)
    ? equalsByValue(left, right)
    : equals(left, right) || Object.is(left, right)

export const includes = (source: Nullable<Iterable<unknown>>, sought: unknown): boolean =>
  itemsOf(source).some((item) => isSame(item, sought))

/** A primitive that equal dates, times or decimals share. */
export function identityOf(value: Nullable<object>): unknown {
  const plain: unknown = value?.valueOf()
  return plain === '-0' ? '0' : plain
}

export const orNull = <T>(value: T): NonNullable<T> | null => value ?? null

export const orUndefined = <T>(value: T): NonNullable<T> | undefined => value ?? undefined

/** Reads `object[key]` for a key that only the running page knows, which must not reach a prototype. */
export function entry(object: unknown, key: string | number): unknown {
  return object != null && Object.hasOwn(object, key) ? (object as Fields)[key] : undefined
}

/** A computed key may be what a user has typed, so the server takes this for the sender's fault. */
export class ForbiddenKey extends Error {}

/** `object[key] = value`, which like every access does nothing on null. */
export function assign<T>(object: unknown, key: string | number, value: T): T {
  if (object instanceof Map) object.set(key, value)
  else if (key === '__proto__') throw new ForbiddenKey('A binding cannot assign to __proto__.')
  else if (object != null) (object as Fields)[key] = value
  return value
}

/** The rows of a data source. */
export const itemsOf = <T>(source: Nullable<Iterable<T>>): readonly T[] =>
  Array.isArray(source) ? (source as T[]) : [...(source ?? [])]

/** Stands in for the key of an item that has none. It tells rows apart; it is no proof of anything. */
export function fingerprint(...values: unknown[]): number {
  const text = JSON.stringify(values, (_, value: unknown) =>
    typeof value === 'bigint' ? `${value}` : value,
  )
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  return hash >>> 0
}

/** An item's key, as a command's message carries it. */
export function itemKey(
  key: Nullable<string | number | bigint | boolean | object>,
): string | number | undefined {
  const plain = key?.valueOf() as string | number | bigint | boolean | undefined
  return plain === undefined || typeof plain === 'number' ? plain : String(plain)
}

/** For a value that null propagation may have lost, on its way to where null is not allowed. */
export function required<T>(value: T, expression: string): NonNullable<T> {
  if (value == null)
    throw new Error(`${expression} has no value, since something on its path is null.`)
  return value
}
