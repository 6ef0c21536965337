/** Arithmetic. It is exact unless a double takes part, and what is no number, such as 1 / 0, is null. */
import { sql } from 'kysely'
import type { Dialect } from '../../store/dialect.js'
import { Misuse } from '../faults.js'
import { choice, compare, isNull } from './logic.js'
import { asNumber, asScalar, converted, widest } from './operands.js'
import { constant, isNumber, scalar, type Scalar, type Shape } from './shapes.js'
import { spell, spellExactly, type Operation } from './spellings.js'

export function calculate(dialect: Dialect, operation: Operation, ...operands: Shape[]): Scalar {
  const numbers = operands.map((it) => asNumber(dialect, it))
  const usual = widest(...numbers)
  const isInexact = ['divide', 'sqrt', 'pow'].includes(operation)
  // SQL would divide whole numbers without a fraction, and not every database has a remainder of doubles.
  const isDecimal =
    (operation === 'divide' && usual === 'long') ||
    (operation === 'remainder' && usual === 'double')
  const type = isInexact && operation !== 'divide' ? 'double' : isDecimal ? 'decimal' : usual
  const values = numbers.map((it) => converted(dialect, it, type).sql)

  const isNative = ['add', 'subtract', 'multiply', 'divide', 'remainder', 'sum'].includes(operation)
  let result = (isNative && type !== 'decimal' ? spell : spellExactly)(
    dialect,
    operation,
    ...values,
  )
  if (!isNative && type !== 'decimal') result = spell(dialect, type, result)
  const value = scalar(result, type, ...numbers)
  return { ...value, isNullable: true, isInexact: isInexact || value.isInexact }
}

export function math(dialect: Dialect, name: string, args: readonly Shape[]): Scalar {
  const count = name === 'pow' ? 2 : 1
  if (args.length !== count)
    throw new Misuse(`Math.${name} takes ${count === 1 ? 'one number' : 'two numbers'}.`)
  const value = args[0]!
  const of = (operation: Operation, ...operands: Shape[]) =>
    calculate(dialect, operation, ...operands)
  // JavaScript rounds a half upwards, and databases away from zero or to even.
  if (name === 'round') return of('floor', of('add', value, constant(0.5)))
  if (!name.startsWith('trunc')) return of(name as Operation, ...args)
  return choice(
    dialect,
    compare(dialect, '<', value, constant(0)),
    of('ceil', value),
    of('floor', value),
  )
}

export const COUNT: Scalar = scalar(sql`count(*)`, 'long')

export function aggregate(dialect: Dialect, name: string, shape: Shape): Scalar {
  const value = asScalar(dialect, shape)
  if (name === 'sum' || name === 'average') {
    const sum = calculate(dialect, 'sum', value)
    if (name === 'sum') return choice(dialect, isNull(dialect, sum), constant(0), sum)
    return calculate(dialect, 'divide', sum, scalar(sql`count(${value.sql})`, 'long'))
  }
  const { type } = value.type
  if (!isNumber(value) && !['string', 'dateTime', 'date', 'time'].includes(type))
    throw new Misuse(`A ${type} has no ${name}.`)
  const extreme = (type === 'decimal' ? spellExactly : spell)(dialect, name as Operation, value.sql)
  return { ...value, sql: extreme, isNullable: true }
}
