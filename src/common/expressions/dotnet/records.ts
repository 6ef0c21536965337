import { entry } from '../operators.js'

type Key = string | number

export const hasKey = (record: object, key: Key): boolean => Object.hasOwn(record, key)

export const valueAt = <T>(record: Readonly<Record<Key, T>>, key: Key): T | undefined =>
  entry(record, key) as T | undefined

export const removeKey = (record: object, key: Key): boolean =>
  hasKey(record, key) && Reflect.deleteProperty(record, key)

export function clear(record: object): void {
  for (const key of Object.keys(record)) removeKey(record, key)
}
