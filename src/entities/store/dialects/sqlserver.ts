import { MssqlDialect, sql, type Tarn, type Tedious } from 'kysely'
import { optionalPeer } from '../../../server/optional-peer.js'
import { asWildcards } from '../../query/text-pattern.js'
import type { ColumnType, Dialect, Violation } from '../dialect.js'

/** These travel as text both ways, since the driver would make doubles and `Date`s of them. */
const AS_TEXT: Partial<Record<ColumnType, string>> = {
  long: 'bigint',
  decimal: 'decimal(38, 12)',
  dateTime: 'datetime2(3)',
  date: 'date',
  time: 'time(3)',
}

const VIOLATIONS: Readonly<Record<string, Violation['kind']>> = {
  2627: 'unique',
  2601: 'unique',
  547: 'foreignKey',
  1205: 'deadlock',
}

export const sqlserver: Dialect = {
  name: 'sqlserver',
  decimalDigits: { whole: 26, fraction: 12 },
  locksRows: false,
  connect(address, root) {
    const tedious = optionalPeer<typeof import('tedious')>('tedious', 'DATABASE_URL', root, 'tarn')
    const tarn = optionalPeer<Tarn>('tarn', 'DATABASE_URL', root)
    const { Connection, Request } = keepingCauses(tedious)
    const connectionFactory = () => new Connection(configurationOf(new URL(address)))
    return new MssqlDialect({
      tarn: { ...tarn, options: { min: 0, max: 10 } },
      tedious: { ...tedious, Request, connectionFactory } as unknown as Tedious,
    })
  },
  parameter(type, value) {
    const sqlType = AS_TEXT[type]
    if (sqlType) return sql`cast(${String(value)} as ${sql.raw(sqlType)})`
    if (type === 'double') return sql`cast(${String(value)} as float)`
    return sql`${type === 'binary' ? Buffer.from(value as Uint8Array) : value}`
  },
  selected(type, column) {
    if (!AS_TEXT[type]) return sql`${column}`
    return sql`convert(varchar(48), ${column}${sql.raw(/^(long|decimal)$/.test(type) ? '' : ', 126')})`
  },
  sortable: (type, value) =>
    type === 'text' ? sql`${value} collate Latin1_General_100_CI_AS` : sql`${value}`,
  matches: (text, pattern) =>
    sql`${text} collate Latin1_General_100_BIN2 like ${asWildcards(pattern, '%', /[%_[]/)}`,
  violationIn: ({ number }) => VIOLATIONS[String(number)],
}

const NO_TRANSACTION = 3903

/** Two things would hide what went wrong: a list of errors, and a rollback that comes after the server's own. */
function keepingCauses(tedious: typeof import('tedious')) {
  class Request extends tedious.Request {
    constructor(...[text, callback]: ConstructorParameters<typeof tedious.Request>) {
      super(text, (error, ...rest) =>
        callback(error instanceof AggregateError ? (error.errors[0] as Error) : error, ...rest),
      )
    }
  }
  class Connection extends tedious.Connection {
    override rollbackTransaction(callback: (error?: Error | null) => void, name?: string): void {
      super.rollbackTransaction((error) => {
        const isMoot = error && 'number' in error && error.number === NO_TRANSACTION
        callback(isMoot ? undefined : error)
      }, name)
    }
  }
  return { Connection, Request }
}

/** `mssql://user:password@host:1433/database?encrypt=false&trustServerCertificate=true` */
function configurationOf({ hostname, port, pathname, username, password, searchParams }: URL) {
  const [userName, secret] = [username, password].map(decodeURIComponent)
  return {
    server: hostname,
    authentication: { type: 'default', options: { userName, password: secret } } as const,
    options: {
      // The default of 15 seconds would cut short a migration, or the wait for one.
      requestTimeout: 0,
      port: Number(port || 1433),
      database: decodeURIComponent(pathname.slice(1)),
      encrypt: searchParams.get('encrypt') !== 'false',
      trustServerCertificate: searchParams.get('trustServerCertificate') === 'true',
    },
  }
}
