import { CompiledQuery, PostgresDialect, sql } from 'kysely'
import { logError } from '../../../server/log.js'
import { optionalPeer } from '../../../server/optional-peer.js'
import { asRegExp } from '../../query/text-pattern.js'
import { DECIMAL_DIGITS } from '../../values/read-value.js'
import type { Dialect, Violation } from '../dialect.js'

/** `date`, `timestamp` and `timestamptz`, which the driver would read in the machine's zone, and JSON. */
const READ_AS_TEXT = new Set([1082, 1114, 1184, 114, 3802])

const VIOLATIONS: Readonly<Record<string, Violation['kind']>> = {
  '23505': 'unique',
  '23503': 'foreignKey',
  '40P01': 'deadlock',
}

export const postgresql: Dialect = {
  name: 'postgresql',
  decimalDigits: DECIMAL_DIGITS,
  locksRows: true,
  connect(connectionString, root) {
    const { Pool, types } = optionalPeer<typeof import('pg')>('pg', 'DATABASE_URL', root)
    const getTypeParser = (id: number): unknown =>
      READ_AS_TEXT.has(id) ? String : types.getTypeParser(id)
    const pool = new Pool({
      connectionString,
      types: { getTypeParser } as never,
      connectionTimeoutMillis: 10_000,
    })
    // Either would end the process. A query on such a connection fails by itself.
    pool.on('error', (error) => logError('An idle database connection failed', error.message))
    pool.on('connect', (client) => client.on('error', () => {}))
    const settings = CompiledQuery.raw(`set timezone = 'UTC'; set datestyle = 'ISO'`)
    return new PostgresDialect({
      pool,
      async onCreateConnection(connection) {
        await connection.executeQuery(settings)
      },
    })
  },
  parameter: (type, value) => sql`${type === 'long' ? String(value) : value}`,
  sortable: (type, value) => (type === 'text' ? sql`${value} collate "und-x-icu"` : sql`${value}`),
  matches: (text, pattern) => sql`${text} ~ ${asRegExp(pattern, '\\Z')}`,
  violationIn: ({ code }) => VIOLATIONS[String(code)],
}
