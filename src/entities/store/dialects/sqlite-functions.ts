/** SQLite has no exact numbers, and knows the case of ASCII letters only. Scripts' queries use these. */
import type { DatabaseSyncInstance } from '@photostructure/sqlite'
import { Decimal } from '../../../common/values/decimal.js'

type Cell = string | number | bigint | null
type Operation = (a: Decimal, b: Decimal) => Decimal

const OPERATIONS: Readonly<Record<string, Operation>> = {
  decimal: (a) => a,
  add: (a, b) => a.plus(b),
  subtract: (a, b) => a.minus(b),
  multiply: (a, b) => a.times(b),
  divide: (a, b) => a.dividedBy(b),
  remainder: (a, b) => a.modulo(b),
  pow: (a, b) => a.pow(b),
  sqrt: (a) => a.sqrt(),
  abs: (a) => a.abs(),
  floor: (a) => a.floor(),
  ceil: (a) => a.ceil(),
  sign: (a) => new Decimal(a.comparedTo(0)),
}

const AGGREGATES: Readonly<Record<string, Operation>> = {
  sum: (a, b) => a.plus(b),
  min: (a, b) => Decimal.min(a, b),
  max: (a, b) => Decimal.max(a, b),
}

function calculate(operation: Operation, a: Cell, b: Cell = 0): string | null {
  if (a === null || b === null) return null
  const result = operation(new Decimal(String(a)), new Decimal(String(b)))
  return result.isFinite() ? result.toString() : null
}

export function addFunctions(database: DatabaseSyncInstance): void {
  const options = { deterministic: true, useBigIntArguments: true, varargs: true }
  const add = (name: string, body: (a: Cell, b?: Cell) => Cell) =>
    database.function(`dotwire_${name}`, options, body)

  add('lower', (text) => (text === null ? null : String(text).toLowerCase()))
  add('upper', (text) => (text === null ? null : String(text).toUpperCase()))
  for (const [name, operation] of Object.entries(OPERATIONS))
    add(name, (a, b) => calculate(operation, a, b))
  for (const [name, operation] of Object.entries(AGGREGATES)) {
    const step = (total: Cell, next: Cell) =>
      total === null || next === null ? (total ?? next) : calculate(operation, total, next)
    database.aggregate(`dotwire_${name}`, { start: null, step })
  }
}
