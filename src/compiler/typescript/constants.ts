import type { ValueType } from './value-type.js'

/** Stands for a value that only running the app would tell. */
const NOT_CONSTANT = Symbol('not constant')

/** The one value that a type has, such as that of an object written `as const`. */
export function constantOf(type: ValueType, depth = 0): unknown {
  const [only, ...others] = type.options
  if (!only) return type.admitsNull ? null : undefined
  if (others.length > 0 || depth > 8) return NOT_CONSTANT
  if (only.literal !== undefined) return only.literal
  if (only.category === 'tuple') return only.typeArguments.map((it) => constantOf(it, depth + 1))
  if (only.category !== 'object' || only.classInfo) return NOT_CONSTANT
  return Object.fromEntries(only.members.map((it) => [it.name, constantOf(it.type, depth + 1)]))
}

export const isConstant = (value: unknown): boolean =>
  value !== NOT_CONSTANT &&
  (typeof value !== 'object' || value === null || Object.values(value).every(isConstant))
