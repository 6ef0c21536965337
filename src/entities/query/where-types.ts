/** The types that check a program's queries against its entity classes. */
import type { DateOnly } from '../../common/values/date-only.js'
import type { Decimal } from '../../common/values/decimal.js'
import type { TimeOnly } from '../../common/values/time-only.js'
import type { EntityFile } from '../values/entity-file.js'

type Ordered = number | bigint | Decimal | Date | DateOnly | TimeOnly
export type Scalar = string | boolean | Ordered

/** Members that hold neither rows nor anything that can be compared. */
export type Opaque = Uint8Array | EntityFile | readonly Scalar[] | ((...args: never[]) => unknown)

/** Exact numbers can be written as plain ones, or as text. */
export type Given<Value> = Value extends Decimal | bigint ? Value | number | string : Value

interface Equality<Value> {
  equals?: Value
  not?: Value
  in?: readonly Value[]
  notIn?: readonly Value[]
}

interface Range<Value> {
  lt?: Value
  lte?: Value
  gt?: Value
  gte?: Value
}

interface TextTests {
  contains?: string
  startsWith?: string
  endsWith?: string
  /** For the other tests of this object. */
  ignoreCase?: boolean
}

type ValueTest<Value> =
  | Given<Value>
  | (Equality<Given<Value>> &
      (NonNullable<Value> extends Ordered ? Range<Given<NonNullable<Value>>> : unknown) &
      (string extends Value ? TextTests : unknown))

interface RowsTest<Row> {
  some?: Where<Row>
  every?: Where<Row>
  none?: Where<Row>
  count?: number | Range<number>
}

type Test<Value> = [NonNullable<Value>] extends [Scalar]
  ? ValueTest<Exclude<Value, undefined>>
  : NonNullable<Value> extends Opaque
    ? never
    : NonNullable<Value> extends readonly (infer Row)[]
      ? RowsTest<Row>
      : Where<NonNullable<Value>> | null

/**
 * All that it names has to hold. `undefined` is an error, since leaving it out would match any row.
 *
 * @example
 * { level: { gte: 30 }, team: { name: 'Warriors' }, OR: [{ email: null }, { name: { startsWith: 'A' } }] }
 */
export type Where<Row> = { [Name in keyof Row]?: Test<Row[Name]> } & {
  AND?: readonly Where<Row>[]
  OR?: readonly Where<Row>[]
  NOT?: Where<Row>
}

/** Each step takes one off, so that cycles between classes end. */
type Steps = [unknown, unknown, unknown]

type SortPath<Row, Left = Steps> = {
  [Name in keyof Row & string]: [NonNullable<Row[Name]>] extends [Scalar]
    ? Name
    : NonNullable<Row[Name]> extends Opaque | readonly unknown[]
      ? never
      : Left extends [unknown, ...infer Rest]
        ? Name | `${Name}.${SortPath<NonNullable<Row[Name]>, Rest>}`
        : never
}[keyof Row & string]

/** `'name'`, `'-level'` for descending, or `'team.name'`. */
export type OrderBy<Row> = SortPath<Row> | `-${SortPath<Row>}`

type Related<Value> = Value extends readonly (infer Row)[] ? Row : Value

/** `'team'` or `'lines.product'`. */
export type RelationPath<Row, Left = Steps> = {
  [Name in keyof Row & string]: [NonNullable<Row[Name]>] extends [Scalar | Opaque]
    ? never
    : Left extends [unknown, ...infer Rest]
      ? Name | `${Name}.${RelationPath<Related<NonNullable<Row[Name]>>, Rest>}`
      : never
}[keyof Row & string]
