export type Fields = Record<string | number, unknown>

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null

export const ownValue = <T>(object: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(object, key) ? object[key] : undefined
