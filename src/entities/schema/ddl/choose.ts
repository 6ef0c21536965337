import { sql } from 'kysely'
import type { Store } from '../../store/store.js'
import type { Ddl } from './ddl.js'
import { MysqlDdl } from './mysql.js'
import { PostgresqlDdl } from './postgresql.js'
import { SqliteDdl } from './sqlite.js'
import { SqlserverDdl } from './sqlserver.js'

const KINDS = { sqlite: SqliteDdl, postgresql: PostgresqlDdl, sqlserver: SqlserverDdl }

export async function ddlFor(store: Store): Promise<Ddl> {
  const { name } = store.dialect
  if (name !== 'mysql') return new KINDS[name](store)
  const { rows } = await sql<{ version: string }>`select version() as version`.execute(store.db)
  return new MysqlDdl(store, /mariadb/i.test(rows[0]!.version))
}
