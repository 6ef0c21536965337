import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite'
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely'
import { LRUCache } from 'lru-cache'
import { Turns } from '../../concurrency/turns.js'
import { addFunctions } from './sqlite-functions.js'

/** How long a write waits for another process's. */
const PATIENCE_MS = 60_000

type Engine = Pick<typeof import('@photostructure/sqlite'), 'DatabaseSync'>

/** Node's own has `columns` from 22.16 on. The package is the same code, for the versions before. */
async function loadEngine(): Promise<Engine> {
  const own = process.getBuiltinModule('node:sqlite') as
    (Engine & { StatementSync: { prototype: object } }) | undefined
  return own && 'columns' in own.StatementSync.prototype ? own : import('@photostructure/sqlite')
}

/** One open database file, with the statements that it has prepared. */
class Handle {
  readonly #statements = new LRUCache<
    string,
    { prepared: StatementSyncInstance; givesRows: boolean }
  >({ max: 500 })

  constructor(readonly database: DatabaseSyncInstance) {
    addFunctions(database)
  }

  run<Row>(text: string, parameters: readonly unknown[] = []): QueryResult<Row> {
    const { prepared, givesRows } = this.#statements.get(text) ?? this.#prepare(text)
    const values = parameters.map(bindable) as never[]
    if (givesRows) return { rows: prepared.all(...values) as Row[] }
    const { changes, lastInsertRowid } = prepared.run(...values)
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) }
  }

  /** The engine's own waiting would stop every request of the process. */
  async runPatiently<Row>(
    text: string,
    parameters?: readonly unknown[],
  ): Promise<QueryResult<Row>> {
    for (const giveUpAt = Date.now() + PATIENCE_MS; ; await delay(2 + Math.random() * 10)) {
      try {
        return this.run(text, parameters)
      } catch (error) {
        const isBusy = (error as Error).message === 'database is locked'
        if (!isBusy || Date.now() > giveUpAt) throw error
      }
    }
  }

  #prepare(text: string) {
    const prepared = this.database.prepare(text)
    prepared.setReadBigInts(true)
    const statement = { prepared, givesRows: prepared.columns().length > 0 }
    // Some pragmas take effect when they are prepared.
    if (!/^\s*pragma/i.test(text)) this.#statements.set(text, statement)
    return statement
  }
}

/** An object in first place would be taken for named parameters. */
const bindable = (value: unknown): unknown =>
  value instanceof Date ? value.toISOString() : typeof value === 'boolean' ? Number(value) : value

/** Writes take turns on one handle. Reads use a second, so they neither wait nor see unfinished work. */
export class SqliteDriver implements Driver {
  readonly #turns = new Turns()
  readonly #writing = new Map<DatabaseConnection, () => void>()
  #writer!: Handle
  #reader!: Handle

  constructor(private readonly file: string) {}

  async init(): Promise<void> {
    const { DatabaseSync } = await loadEngine()
    mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 })
    this.#writer = new Handle(new DatabaseSync(this.file))
    for (const setting of ['journal_mode = wal', 'foreign_keys = on'])
      await this.#writer.runPatiently(`pragma ${setting}`)
    this.#reader = new Handle(new DatabaseSync(this.file))
  }

  acquireConnection(): Promise<DatabaseConnection> {
    const connection: DatabaseConnection = {
      executeQuery: (query) => this.#execute(connection, query),
      streamQuery() {
        throw new Error('Read rows a page at a time instead of streaming them.')
      },
    }
    return Promise.resolve(connection)
  }

  async beginTransaction(connection: DatabaseConnection): Promise<void> {
    this.#writing.set(connection, await this.#turns.next())
    await this.#writer.runPatiently('begin immediate')
  }

  async commitTransaction(connection: DatabaseConnection): Promise<void> {
    await this.#writer.runPatiently('commit')
    await this.releaseConnection(connection)
  }

  rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    // Some errors end the transaction by themselves.
    if (this.#writing.has(connection) && this.#writer.database.isTransaction)
      this.#writer.run('rollback')
    return this.releaseConnection(connection)
  }

  releaseConnection(connection: DatabaseConnection): Promise<void> {
    this.#writing.get(connection)?.()
    this.#writing.delete(connection)
    return Promise.resolve()
  }

  destroy(): Promise<void> {
    this.#reader.database.close()
    try {
      // Closing does not do this while prepared statements linger, and the file alone has to be whole.
      this.#writer.run('pragma wal_checkpoint(truncate)')
    } finally {
      this.#writer.database.close()
    }
    return Promise.resolve()
  }

  async #execute<Row>(connection: DatabaseConnection, { sql, parameters }: CompiledQuery) {
    if (this.#writing.has(connection)) return this.#writer.run<Row>(sql, parameters)
    if (/^\s*select\b/i.test(sql)) return this.#reader.runPatiently<Row>(sql, parameters)
    return this.#turns.take(() => this.#writer.runPatiently<Row>(sql, parameters))
  }
}
