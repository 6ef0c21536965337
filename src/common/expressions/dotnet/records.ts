type Key = string | number | null | undefined

export const hasKey = (record: object, key: Key): boolean =>
  key != null && Object.hasOwn(record, key)

export const valueAt = <T>(
  record: Readonly<Record<string | number, T>>,
  key: Key,
): T | undefined => (hasKey(record, key) ? record[key!] : undefined)

export const removeKey = (record: object, key: Key): boolean =>
  hasKey(record, key) && Reflect.deleteProperty(record, key!)

export function clear(record: object): void {
  for (const key of Object.keys(record)) removeKey(record, key)
}
