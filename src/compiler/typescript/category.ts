import { SymbolFlags, TypeFlags, type Checker, type Symbol, type Type } from 'typescript/sync'
import type { Category } from '../../common/state/category.js'

/** Who declared something: the language, one of the value types of state, or anyone else. */
export type Origin = 'language' | 'valueType' | 'app'

export function originOf(symbol: Symbol | undefined): Origin {
  const path = symbol?.declarations[0]?.path ?? ''
  if (/\/lib\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(path)) return 'language'
  const isValueType = /\/decimal\.js\/|\/common\/values\/(date|time)-only\.d\.ts$/.test(path)
  return isValueType ? 'valueType' : 'app'
}

const KNOWN_CLASSES = new Map<string, Category>([
  ['Date', 'date'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Promise', 'promise'],
  ['PromiseLike', 'promise'],
  ['Decimal', 'decimal'],
  ['DateOnly', 'dateOnly'],
  ['TimeOnly', 'timeOnly'],
])

const BY_FLAGS: readonly [TypeFlags, Category][] = [
  [TypeFlags.EnumLike, 'enum'],
  [TypeFlags.StringLike, 'string'],
  [TypeFlags.NumberLike, 'number'],
  [TypeFlags.BooleanLike, 'boolean'],
  [TypeFlags.BigIntLike, 'bigint'],
  [TypeFlags.Any, 'any'],
]

/** For a type that is no union. */
export function categorize(type: Type, checker: Checker): Category {
  if (type.isErrorType()) return 'error'
  const primitive = BY_FLAGS.find(([flags]) => type.flags & flags)
  if (primitive) return primitive[1]

  if (type.isIntersectionType()) {
    // A branded `string & { brand: 'Email' }` is a string.
    const parts = type.getTypes().map((part) => categorize(part, checker))
    return parts.find((part) => part !== 'object' && part !== 'record') ?? 'object'
  }
  if (!type.isObjectType()) return 'opaque'
  if (type.isTupleType()) return 'tuple'
  const symbol = type.getSymbol()
  if (symbol?.name.endsWith('Array') && checker.isArrayType(type)) return 'array'

  const known = symbol && originOf(symbol) !== 'app' && KNOWN_CLASSES.get(symbol.name)
  if (type.getConstructSignatures().length > 0) return 'static'
  if (known) return known
  if (symbol && symbol.flags & SymbolFlags.Enum) return 'static'
  if (type.getCallSignatures().length > 0) return 'function'
  return type.getIndexInfos().length > 0 && type.getProperties().length === 0 ? 'record' : 'object'
}
