/** Conditions. As in filters, a test of a null is false, and so its negation is true. */
import { sql } from 'kysely'
import { columnTypeOf, type Dialect, type Sql } from '../../store/dialect.js'
import { Misuse } from '../faults.js'
import { alike, alternatives, asScalar } from './operands.js'
import {
  constant,
  isNothing,
  isNumber,
  test,
  type Scalar,
  type Shape,
  type Test,
} from './shapes.js'

const truth = (holds: unknown): Test => test(holds ? sql`1 = 1` : sql`1 = 0`)

export const not = ({ sql: condition }: Test): Test =>
  test(sql`(case when ${condition} then 1 else 0 end = 0)`)

export const joined = (by: 'and' | 'or', tests: readonly Test[]): Test =>
  tests.length === 0
    ? truth(by === 'and')
    : test(
        sql`(${sql.join(
          tests.map((it) => it.sql),
          sql.raw(` ${by} `),
        )})`,
      )

export function isNull(dialect: Dialect, shape: Shape): Test {
  if (shape.kind === 'constant') return truth(shape.value == null)
  const value = shape.kind === 'composite' ? shape.presence : asScalar(dialect, shape)
  return value ? test(sql`(${value.sql} is null)`) : truth(false)
}

/** Whether JavaScript would find it truthy. */
export function asTest(dialect: Dialect, shape: Shape): Test {
  if (shape.kind === 'test') return shape
  if (shape.kind === 'constant') return truth(shape.value)
  if (shape.kind === 'scalar') {
    const { type } = shape.type
    if (type === 'boolean') return compare(dialect, '=', shape, constant(true))
    if (type === 'string') return compare(dialect, '<>', shape, constant(''))
    if (isNumber(shape)) return compare(dialect, '<>', shape, constant(0))
  }
  return not(isNull(dialect, shape))
}

export function compare(dialect: Dialect, by: string, a: Shape, b: Shape): Test {
  const pair = alike(dialect, a, b)
  if (!pair) return truth(false)
  // Equal decimals are equal as text too, and that way an index serves.
  const ranked = ({ type, sql: value }: Scalar): Sql =>
    (by === '=' ? undefined : dialect.comparable?.(columnTypeOf(type), value)) ?? value
  return test(sql`(${ranked(pair[0])} ${sql.raw(by)} ${ranked(pair[1])})`)
}

export function equal(dialect: Dialect, a: Shape, b: Shape): Test {
  if (isNothing(a)) return isNull(dialect, b)
  if (isNothing(b)) return isNull(dialect, a)
  const same = compare(dialect, '=', a, b)
  if (![a, b].every((it) => it.kind === 'scalar' && it.isNullable)) return same
  return joined('or', [same, joined('and', [isNull(dialect, a), isNull(dialect, b)])])
}

export function isAmong(dialect: Dialect, shape: Shape, values: readonly unknown[]): Test {
  const value = asScalar(dialect, shape)
  const pairs = values.flatMap((it) =>
    it == null ? [] : [alike(dialect, value, constant(it)) ?? []],
  )
  const plain = pairs.flatMap(([own, other]) => (own === value ? other!.sql : []))
  const widened = pairs.flatMap(([own, other]) =>
    own && own !== value ? compare(dialect, '=', own, other!) : [],
  )
  return joined('or', [
    ...(plain.length > 0 ? [test(sql`${value.sql} in (${sql.join(plain)})`)] : []),
    ...widened,
    ...(values.some((it) => it == null) ? [isNull(dialect, value)] : []),
  ])
}

export function choice(dialect: Dialect, condition: Test, a: Shape, b: Shape): Scalar {
  const pair = alternatives(dialect, a, b)
  if (!pair) throw new Misuse('The two sides of ?:, ?? or || have to be of one type.')
  const [yes, no] = pair
  return {
    ...yes,
    sql: sql`(case when ${condition.sql} then ${yes.sql} else ${no.sql} end)`,
    isNullable: yes.isNullable || no.isNullable,
    isInexact: yes.isInexact || no.isInexact,
  }
}
