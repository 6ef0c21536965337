/** Brings the shapes that meet in an operation to types that SQL can combine. */
import { sql } from 'kysely'
import type { ValueType } from '../../model/model.js'
import { parameterFor } from '../../store/columns.js'
import { columnTypeOf, type Dialect } from '../../store/dialect.js'
import { readValue } from '../../values/read-value.js'
import { Misuse } from '../faults.js'
import { LongDecimal } from '../guest/wire.js'
import { plainValue } from '../rows.js'
import { isNothing, isNumber, scalar, type Scalar, type Shape } from './shapes.js'
import { spell } from './spellings.js'

type NumberType = 'long' | 'decimal' | 'double'

function typesFor(value: unknown): readonly ('string' | 'boolean' | 'dateTime' | NumberType)[] {
  if (typeof value === 'string') return ['string']
  if (typeof value === 'boolean') return ['boolean']
  if (value instanceof Date) return ['dateTime']
  const isFigure = /number|bigint/.test(typeof value) || value instanceof LongDecimal
  return isFigure ? ['long', 'decimal', 'double'] : []
}

/** Undefined if it is no value of this type. */
function parameterOf(dialect: Dialect, type: ValueType, value: unknown): Scalar | undefined {
  const live = readValue(type, plainValue(type, value))
  if (live === undefined) return undefined
  return { kind: 'scalar', sql: parameterFor(dialect, type, live), type, isNullable: false }
}

export function asScalar(dialect: Dialect, shape: Shape): Scalar {
  if (shape.kind === 'scalar') return shape
  if (shape.kind === 'test') return scalar(spell(dialect, 'truth', shape.sql), 'boolean')
  if (shape.kind !== 'constant') throw new Misuse('A row or a group stands where a value has to.')
  for (const type of typesFor(shape.value)) {
    const parameter = parameterOf(dialect, { type }, shape.value)
    if (parameter) return scalar(spell(dialect, type, parameter.sql), type)
  }
  throw new Misuse(`A query cannot work with the value ${String(shape.value)}.`)
}

export function asNumber(dialect: Dialect, shape: Shape): Scalar {
  // Numbers from an address are text.
  const text = shape.kind === 'constant' && typeof shape.value === 'string' && shape.value
  const isDigits = text && readValue({ type: 'decimal' }, text) !== undefined
  const value = asScalar(dialect, isDigits ? { ...shape, value: new LongDecimal(text) } : shape)
  if (isNumber(value)) return value
  throw new Misuse(`A value of the type ${value.type.type} stands where a number has to.`)
}

export function widest(...values: readonly Scalar[]): NumberType {
  const has = (type: NumberType) => values.some((it) => it.type.type === type)
  return has('double') ? 'double' : has('decimal') ? 'decimal' : 'long'
}

export const converted = (dialect: Dialect, value: Scalar, type: NumberType): Scalar =>
  value.type.type === type ? value : scalar(spell(dialect, type, value.sql), type, value)

/** Gives both one type. Undefined if one is a constant that the other can never be. */
export function alike(dialect: Dialect, a: Shape, b: Shape): [Scalar, Scalar] | undefined {
  if (a.kind === 'constant' && b.kind !== 'constant')
    return alike(dialect, b, a)?.reverse() as [Scalar, Scalar] | undefined
  const first = asScalar(dialect, a)
  let second: Scalar | undefined
  if (b.kind !== 'constant') second = asScalar(dialect, b)
  else if (b.value == null) second = { ...first, sql: sql`null`, isNullable: true }
  else {
    const types = isNumber(first) ? (['long', 'decimal', 'double'] as const) : []
    for (const type of [first.type, ...types.map((type) => ({ type }))])
      second ??= parameterOf(dialect, type, b.value)
    if (second && second.type !== first.type) second = asNumber(dialect, b)
  }
  if (!second) return undefined
  if (columnTypeOf(first.type) === columnTypeOf(second.type)) return [first, second]
  if (!isNumber(first) || !isNumber(second))
    throw new Misuse(`The types ${first.type.type} and ${second.type.type} do not go together.`)
  const type = widest(first, second)
  return [converted(dialect, first, type), converted(dialect, second, type)]
}

/** As `alike`, for two values that take each other's place, of which either may be null. */
export const alternatives = (dialect: Dialect, a: Shape, b: Shape) =>
  isNothing(a)
    ? (alike(dialect, b, a)?.reverse() as [Scalar, Scalar] | undefined)
    : alike(dialect, a, b)
