/** What an expression in a query stands for. A query's rows have a shape as well. */
import type { ValueType } from '../../model/model.js'
import { isNumeric } from '../../model/value-types.js'
import { columnTypeOf, type Sql } from '../../store/dialect.js'
import { Misuse } from '../faults.js'
import type { Select } from './select.js'

export interface Scalar {
  readonly kind: 'scalar'
  readonly sql: Sql
  readonly type: ValueType
  readonly isNullable: boolean
  /** It comes of a division, so a script gets the nearest number. */
  readonly isInexact?: boolean
}

/** A condition. Where SQL finds it unknown, it is false. */
export interface Test {
  readonly kind: 'test'
  readonly sql: Sql
}

/** A value from the script. It takes the type of what it meets. */
interface Constant {
  readonly kind: 'constant'
  readonly value: unknown
}

export interface Composite {
  readonly kind: 'composite'
  /** For errors. */
  readonly name: string
  readonly members: ReadonlyMap<string, Shape>
  /** After a left join: null if there was no match. */
  readonly presence?: Scalar
}

export interface Group {
  readonly kind: 'group'
  readonly key: Shape
  /** The rows of all groups, and the key as those have it. */
  readonly rows: Select
  readonly keyInRows: Shape
  readonly take?: number
  /** After `toList()`. */
  readonly isList?: boolean
}

export type Shape = Scalar | Test | Constant | Composite | Group

export const constant = (value: unknown): Constant => ({ kind: 'constant', value })

export const isNothing = (shape: Shape): boolean => shape.kind === 'constant' && shape.value == null

export const test = (sql: Sql): Test => ({ kind: 'test', sql })

export const scalar = (sql: Sql, type: ValueType['type'], ...from: Scalar[]): Scalar => ({
  kind: 'scalar',
  sql,
  type: { type },
  isNullable: from.some((it) => it.isNullable),
  isInexact: from.some((it) => it.isInexact),
})

/** The same shape, with each value that SQL works out replaced. */
export function mapScalars(shape: Shape, map: (leaf: Scalar | Test | Constant) => Shape): Shape {
  if (shape.kind === 'group') return { ...shape, key: mapScalars(shape.key, map) }
  if (shape.kind !== 'composite') return map(shape)
  const members = new Map([...shape.members].map(([name, it]) => [name, mapScalars(it, map)]))
  return { ...shape, members, presence: shape.presence && (map(shape.presence) as Scalar) }
}

export function scalarsOf(shape: Shape): Scalar[] {
  const found: Scalar[] = []
  mapScalars(shape, (leaf) => {
    if (leaf.kind === 'scalar') found.push(leaf)
    return leaf
  })
  return found
}

export const isNumber = ({ type }: Scalar): boolean =>
  isNumeric(type) || (type.type === 'enum' && columnTypeOf(type) === 'int')

export function wholeNumber(value: unknown, method: string): number {
  const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value
  if (Number.isSafeInteger(count) && (count as number) >= 0) return count as number
  throw new Misuse(`${method} takes a whole number that is not negative.`)
}
