/** Live values to and from the database. */
import { sql, type Expression } from 'kysely'
import { DateOnly } from '../../common/values/date-only.js'
import { Decimal } from '../../common/values/decimal.js'
import { TimeOnly } from '../../common/values/time-only.js'
import type { ValueType } from '../model/model.js'
import { EntityFile } from '../values/entity-file.js'
import { parseInstant, readValue } from '../values/read-value.js'
import { toJson } from '../values/write-value.js'
import { columnTypeOf, type Dialect, type Sql } from './dialect.js'

export function parameterFor(dialect: Dialect, type: ValueType, value: unknown): Sql {
  if (value == null) return sql`null`
  return dialect.parameter(columnTypeOf(type), stored(type, value))
}

function stored(type: ValueType, value: unknown): unknown {
  switch (type.type) {
    case 'decimal':
    case 'dateTime':
    case 'date':
    case 'time':
      return toJson(type, value)
    case 'list':
    case 'file':
    case 'image':
      return JSON.stringify(toJson(type, value))
    case 'enum':
      return columnTypeOf(type) === 'text' ? String(value) : value
    default:
      return value
  }
}

export const selected = (dialect: Dialect, type: ValueType, column: Expression<unknown>): Sql =>
  dialect.selected?.(columnTypeOf(type), column) ?? sql`${column}`

/** Drivers are set up to give dates, decimals and 64-bit integers as text or bigints. */
export function fromColumn(type: ValueType, raw: unknown): unknown {
  if (raw == null) return null
  const text = () => (raw as { toString(): string }).toString()
  switch (type.type) {
    case 'string':
      return text()
    case 'guid':
      return text().toLowerCase()
    case 'int':
    case 'double':
      return Number(raw)
    case 'long':
      return BigInt(text())
    case 'decimal':
      return new Decimal(text())
    case 'boolean':
      return Number(raw) !== 0
    case 'dateTime':
      return parseInstant(text()) ?? unreadable(type, raw)
    case 'date':
      return DateOnly.tryParse(text().slice(0, 10)) ?? unreadable(type, raw)
    case 'time':
      return TimeOnly.tryParse(text().slice(0, 12)) ?? unreadable(type, raw)
    case 'enum':
      return columnTypeOf(type) === 'int' ? Number(raw) : (readValue(type, text()) ?? text())
    case 'list':
      return readValue(type, JSON.parse(text())) ?? unreadable(type, raw)
    case 'binary':
      return raw
    case 'file':
    case 'image':
      return Object.assign(new EntityFile(), JSON.parse(text()))
  }
}

function unreadable({ type }: ValueType, raw: unknown): never {
  throw new Error(
    `The database holds ${JSON.stringify(String(raw))} where the model has a ${type}.`,
  )
}
