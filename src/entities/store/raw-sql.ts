import { sql } from 'kysely'
import { DateOnly } from '../../common/values/date-only.js'
import { Decimal } from '../../common/values/decimal.js'
import { TimeOnly } from '../../common/values/time-only.js'
import type { Row } from '../model/model.js'
import type { FieldType } from '../model/options.js'
import { parameterFor } from './columns.js'
import type { Store } from './store.js'

function typeOf(value: unknown): FieldType {
  if (value instanceof Date) return 'dateTime'
  if (value instanceof DateOnly) return 'date'
  if (value instanceof TimeOnly) return 'time'
  if (value instanceof Uint8Array) return 'binary'
  if (Decimal.isDecimal(value)) return 'decimal'
  if (typeof value === 'bigint') return 'long'
  if (typeof value === 'boolean') return 'boolean'
  if (typeof value === 'string' || value === null) return 'string'
  if (Number.isFinite(value)) return Number.isSafeInteger(value) ? 'long' : 'double'
  // MySQL's driver would write an object's members into the statement.
  throw new Error('A value in SQL has to be null, text, a number, a boolean, a date or bytes.')
}

export async function runSql(store: Store, text: TemplateStringsArray, values: readonly unknown[]) {
  if (!Array.isArray(text)) throw new Error('sql is a tag for a template, and takes no string.')
  const parameter = (value: unknown) => {
    const type = typeOf(value)
    return parameterFor(store.dialect, { type }, type === 'long' ? BigInt(value as number) : value)
  }
  const parameters = values.map((value) => sql.join([value].flat().map(parameter)))
  const { rows } = await sql<Row>(text, ...parameters).execute(store.db)
  // SQLite gives every whole number as a bigint.
  const plain = (value: unknown) =>
    typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value
  return rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)])),
  )
}
