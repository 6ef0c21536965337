import { sql } from 'kysely'
import type { Store } from '../../store/store.js'
import type { Ddl } from '../ddl/ddl.js'
import { SCHEMA_TABLE } from '../internal-tables.js'
import { FORMAT, type Snapshot } from '../snapshot.js'

interface Entry {
  readonly snapshot: Snapshot
  /** The statements that are still needed to give the database the snapshot's shape. */
  readonly unfinished: readonly string[]
}

const BLANK: Entry = { snapshot: { format: FORMAT, tables: [], passed: [] }, unfinished: [] }

/** The one row of `dotwire_schema`. */
export class Ledger {
  constructor(
    private readonly store: Store,
    private readonly ddl: Ddl,
  ) {}

  async read(): Promise<Entry> {
    const row = (await this.#hasTable()) ? await this.#row() : undefined
    if (!row) return BLANK
    const snapshot = parsed(row['snapshot']) as Snapshot | null
    if (typeof snapshot?.format !== 'number') throw damaged()
    if (snapshot.format > FORMAT) {
      throw new Error(
        `A newer Dotwire has migrated this database: its schema is stored in format ${snapshot.format}, ` +
          `and this version reads up to ${FORMAT}. Upgrade Dotwire.`,
      )
    }
    return { snapshot, unfinished: parsed(row['unfinished']) as string[] }
  }

  /** Has to come before the first `write`. */
  async open(): Promise<void> {
    if (!(await this.#hasTable())) await this.ddl.run(this.ddl.createTable(SCHEMA_TABLE))
    if (await this.#row()) return
    const row = { id: sql.lit(1), ...asText(BLANK) }
    await this.store.db.insertInto(SCHEMA_TABLE.name).values(row).execute()
  }

  async write(entry: Partial<Entry>): Promise<void> {
    await this.store.db.updateTable(SCHEMA_TABLE.name).set(asText(entry)).execute()
  }

  async #hasTable(): Promise<boolean> {
    return (await this.ddl.columnsOf(SCHEMA_TABLE.name)).length > 0
  }

  #row() {
    return this.store.db.selectFrom(SCHEMA_TABLE.name).selectAll().executeTakeFirst()
  }
}

const asText = (entry: Partial<Entry>) =>
  Object.fromEntries(Object.entries(entry).map(([name, value]) => [name, JSON.stringify(value)]))

const damaged = () =>
  new Error(`The table ${SCHEMA_TABLE.name} is damaged. Restore it from a backup.`)

function parsed(text: unknown): unknown {
  try {
    return JSON.parse(text as string)
  } catch {
    throw damaged()
  }
}
