import { CompiledQuery, MysqlDialect, sql, type MysqlPool } from 'kysely'
import { optionalPeer } from '../../../server/optional-peer.js'
import { asRegExp } from '../../query/text-pattern.js'
import { DECIMAL_DIGITS } from '../../values/read-value.js'
import type { Dialect, Violation } from '../dialect.js'

/** The driver escapes values itself, which is safe only while a backslash is an escape. */
const SETTINGS = [
  `set time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION,NO_AUTO_VALUE_ON_ZERO'`,
  'set session transaction isolation level read committed',
]

const VIOLATIONS: Readonly<Record<string, Violation['kind']>> = {
  1062: 'unique',
  1451: 'foreignKey',
  1452: 'foreignKey',
  1213: 'deadlock',
}

export const mysql: Dialect = {
  name: 'mysql',
  decimalDigits: DECIMAL_DIGITS,
  locksRows: true,
  connect(uri, root) {
    const { createPool } = optionalPeer<typeof import('mysql2')>('mysql2', 'DATABASE_URL', root)
    const pool = createPool({
      uri: uri.replace(/^mariadb:/i, 'mysql:'),
      charset: 'utf8mb4',
      timezone: 'Z',
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
    })
    return new MysqlDialect({
      pool: pool as unknown as MysqlPool,
      async onCreateConnection(connection) {
        for (const setting of SETTINGS) await connection.executeQuery(CompiledQuery.raw(setting))
      },
    })
  },
  parameter(type, value) {
    // Beside a number, text would be compared as a double.
    if (type === 'decimal') return sql`cast(${value} as decimal(65, 30))`
    if (type === 'dateTime') return sql`${(value as string).replace('T', ' ').slice(0, -1)}`
    // Without an exponent it would be read as a decimal, which has fewer digits.
    if (type === 'double') return sql.raw((value as number).toExponential())
    return sql`${type === 'binary' ? Buffer.from(value as Uint8Array) : value}`
  },
  borrowed: (type, column, isKey) =>
    type === 'text' && !isKey ? sql`convert(${column} using utf8mb4) collate utf8mb4_bin` : column,
  sortable: (type, value) =>
    type === 'text'
      ? sql`convert(${value} using utf8mb4) collate utf8mb4_unicode_520_ci`
      : sql`${value}`,
  matches: (text, pattern) => sql`${text} regexp ${`(?-i)${asRegExp(pattern, '\\z')}`}`,
  violationIn: ({ errno }) => VIOLATIONS[String(errno)],
}
