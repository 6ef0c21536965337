import { sql } from 'kysely'
import { INDEXED_TEXT_LENGTH } from '../../model/model.js'
import { BATCH } from '../../store/batches.js'
import { pageOf } from '../../store/clauses.js'
import { fromColumn, parameterFor, selected } from '../../store/columns.js'
import type { Sql } from '../../store/dialect.js'
import type { Store } from '../../store/store.js'
import { columnNamed, type Column, type Table } from '../snapshot.js'

/** Rows that have something in common. They are named by their keys, as their values may be secret. */
export interface Found {
  total: number
  readonly keys: unknown[]
}

export const NAMED_ROWS = 5

const LENGTH = { sqlite: 'length', postgresql: 'length', mysql: 'char_length', sqlserver: 'len' }

/** Reads and writes a table's rows, by the names that it and its key have at the time. */
export class Rows {
  readonly #key: Column
  readonly #table: Sql

  constructor(
    private readonly store: Store,
    table: Table,
  ) {
    this.#key = columnNamed(table, table.primaryKey[0]!)
    this.#table = sql.table(table.name)
  }

  all(): Promise<Found> {
    return this.#find(sql`1 = 1`)
  }

  withValue({ name }: Column): Promise<Found> {
    return this.#find(sql`${sql.id(name)} is not null`)
  }

  withNull({ name }: Column): Promise<Found> {
    return this.#find(sql`${sql.id(name)} is null`)
  }

  tooLongToIndex({ name }: Column): Promise<Found> {
    const length = sql.raw(LENGTH[this.store.dialect.name])
    return this.#find(sql`${length}(${sql.id(name)}) > ${sql.lit(INDEXED_TEXT_LENGTH)}`)
  }

  /** Those whose `column`, or whose future `value`, is no key of `target`. A new table has no keys. */
  orphans(source: { column: Column; value?: unknown }, target?: Table): Promise<Found> {
    const { column, value } = source
    const own = value === undefined ? sql.id('own', column.name) : this.#value(column, value)
    const isSet = value === undefined ? sql`${own} is not null` : sql`1 = 1`
    if (!target) return this.#find(isSet)
    const parent = sql`select 1 from ${sql.table(target.name)} parent where ${sql.id('parent', target.primaryKey[0]!)} = ${own}`
    return this.#find(sql`${isSet} and not exists (${parent})`)
  }

  /** Those that agree with another in all of these columns, of which there may be none. */
  async repeated(columns: readonly Column[]): Promise<Found> {
    if (columns.length === 0) {
      const all = await this.all()
      return all.total > 1 ? all : { total: 0, keys: [] }
    }
    const names = sql.join(columns.map(({ name }) => sql.id(name)))
    const groups = sql`select ${names} from ${this.#table} group by ${names} having count(*) > 1`
    const isMember = sql.join(
      columns.map(({ name }) => sql`${sql.id('repeated', name)} = ${sql.id('own', name)}`),
      sql` and `,
    )
    return this.#find(sql`exists (select 1 from (${groups}) repeated where ${isMember})`)
  }

  /** All live values of a column, a batch at a time. */
  async *read(column: Column): AsyncGenerator<{ key: unknown; value: unknown }[]> {
    const value = selected(this.store.dialect, column, sql.id(column.name))
    for (let after = sql`1 = 1`; ;) {
      const rows = await this.#first(BATCH, after, sql`${value} as held`)
      const batch = rows.map(({ key, held }) => ({ key, value: fromColumn(column, held) }))
      yield batch
      if (batch.length < BATCH) return
      after = sql`${sql.id(this.#key.name)} > ${this.#value(this.#key, batch.at(-1)!.key)}`
    }
  }

  /** Without `keys`, it writes to all rows. */
  update(column: Column, value: unknown, keys?: readonly unknown[]): Sql {
    const update = sql`update ${this.#table} set ${sql.id(column.name)} = ${this.#value(column, value)}`
    if (!keys) return update
    const list = sql.join(keys.map((key) => this.#value(this.#key, key)))
    return sql`${update} where ${sql.id(this.#key.name)} in (${list})`
  }

  #value(column: Column, value: unknown): Sql {
    return parameterFor(this.store.dialect, column, value)
  }

  async #find(condition: Sql): Promise<Found> {
    const count = sql<{
      total: unknown
    }>`select count(*) as total from ${this.#table} own where ${condition}`
    const total = Number((await count.execute(this.store.db)).rows[0]!.total)
    const named = total > 0 ? await this.#first(NAMED_ROWS, condition) : []
    return { total, keys: named.map(({ key }) => key) }
  }

  async #first(limit: number, condition: Sql, ...more: Sql[]) {
    const { db, dialect } = this.store
    const key = sql.id('own', this.#key.name)
    const terms = sql.join([sql`${selected(dialect, this.#key, key)} as row_key`, ...more])

    const query = sql<
      Record<string, unknown>
    >`select ${terms} from ${this.#table} own where ${condition} order by ${key}${pageOf(dialect, 0, limit)}`
    const { rows } = await query.execute(db)
    return rows.map(({ row_key, held }) => ({ key: fromColumn(this.#key, row_key), held }))
  }
}
