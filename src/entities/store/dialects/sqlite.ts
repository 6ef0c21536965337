import {
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  sql,
  type Expression,
} from 'kysely'
import { asWildcards } from '../../query/text-pattern.js'
import { DECIMAL_DIGITS } from '../../values/read-value.js'
import type { ColumnType, Dialect, Sql } from '../dialect.js'
import { SqliteDriver } from './sqlite-driver.js'

/**
 * SQLite has no exact numbers, so a decimal is text. This orders such text by value, in plain SQL
 * that an index can hold: first by sign and number of whole digits, then digit by digit, with a
 * negative number's digits reversed in rank.
 */
function decimalRank(text: Expression<unknown>): Sql {
  const wholeDigits = sql`instr(${text} || '.', '.')`
  const reversed = Array.from('0123456789').reduce<Sql>(
    (inner, digit) =>
      sql`replace(${inner}, ${sql.lit(digit)}, ${sql.lit('jihgfedcba'[Number(digit)]!)})`,
    sql`${text}`,
  )
  return sql`(case when substr(${text}, 1, 1) = '-' then char(80 - ${wholeDigits}) || ${reversed} || '~' else char(80 + ${wholeDigits}) || ${text} end)`
}

const comparable = (type: ColumnType, value: Expression<unknown>): Sql =>
  type === 'decimal' ? decimalRank(value) : sql`${value}`

export const sqlite: Dialect = {
  name: 'sqlite',
  decimalDigits: DECIMAL_DIGITS,
  locksRows: false,
  connect: (file) => ({
    createDriver: () => new SqliteDriver(file),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  }),
  parameter: (type, value) => sql`${type === 'boolean' ? Number(value) : value}`,
  borrowed(type, column) {
    if (type === 'dateTime') return sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${column})`
    return type === 'date' ? sql`date(${column})` : type === 'guid' ? sql`lower(${column})` : column
  },
  comparable,
  sortable: (type, value) =>
    type === 'text' ? sql`${value} collate nocase` : comparable(type, value),
  matches: (text, pattern) => sql`${text} glob ${asWildcards(pattern, '*', /[*?[]/)}`,
  // By the words, since a statement that gives rows fails without SQLite's number on older Nodes.
  violationIn({ code, message }) {
    if (code !== 'ERR_SQLITE_ERROR') return undefined
    if (String(message).startsWith('UNIQUE constraint failed')) return 'unique'
    return message === 'FOREIGN KEY constraint failed' ? 'foreignKey' : undefined
  },
}
