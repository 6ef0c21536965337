import { join, resolve } from 'node:path'
import { log } from '../../server/log.js'
import type { Provider } from '../model/definition.js'
import type { Dialect } from './dialect.js'
import { mysql } from './dialects/mysql.js'
import { postgresql } from './dialects/postgresql.js'
import { sqlite } from './dialects/sqlite.js'
import { sqlserver } from './dialects/sqlserver.js'
import { Store } from './store.js'

const BY_SCHEME: Readonly<Record<string, Dialect>> = {
  'postgres:': postgresql,
  'postgresql:': postgresql,
  'mysql:': mysql,
  'mariadb:': mysql,
  'mssql:': sqlserver,
}

export interface Whereabouts {
  readonly root: string
  readonly isDev: boolean
  /** Instead of `DATABASE_URL`. */
  readonly databaseUrl?: string
  /** Whether that database is a test's, and so starts without the app's own tables. */
  readonly isDatabaseTemporary?: boolean
}

/** Connects to the app's database, which `provider` says what kind of it should be. */
export async function openStore(where: Whereabouts, provider: Provider = 'sqlite'): Promise<Store> {
  const { root, isDev, databaseUrl: url = process.env['DATABASE_URL'] } = where
  if (!url && provider !== 'sqlite') {
    const lack = `The model names ${provider}, and DATABASE_URL is not set`
    if (!isDev) throw new Error(`${lack}. Set it to the database's address.`)
    log().warn(`${lack}, so this runs on SQLite in data/.`)
  }
  const [dialect, address] = url ? parse(url, root) : [sqlite, join(root, 'data', 'app.sqlite')]
  const store = new Store(dialect, dialect.connect(address, root))
  try {
    await store.ping()
    return store
  } catch (error) {
    await store.close().catch(() => {})
    const { message, code } = error as NodeJS.ErrnoException
    const place = dialect === sqlite ? address : new URL(address).host || 'DATABASE_URL'
    // Without the cause, which may quote the password.
    throw new Error(`Cannot open the database at ${place}: ${message || code}`)
  }
}

function parse(url: string, root: string): [Dialect, string] {
  const [, file] = /^sqlite:(?:\/\/)?(.+)/.exec(url) ?? []
  if (file && file !== ':memory:') return [sqlite, resolve(root, file)]
  const dialect = URL.canParse(url) ? BY_SCHEME[new URL(url).protocol] : undefined
  if (dialect) return [dialect, url]
  throw new Error(
    'DATABASE_URL must look like postgres://, mysql:// or mssql://user:password@host/database, ' +
      'or sqlite:path/to/file. Percent-encode any punctuation in the password.',
  )
}
