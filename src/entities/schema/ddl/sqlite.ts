import { sql } from 'kysely'
import type { Index, Table } from '../snapshot.js'
import { Ddl } from './ddl.js'

/** SQLite takes foreign keys only with a new table, and alters no column. See `rebuild.ts`. */
export class SqliteDdl extends Ddl {
  /** Without `autoincrement`, the number of a deleted last row would be given out again. */
  protected readonly numbering = 'primary key autoincrement'
  protected readonly types = {
    text: 'text',
    guid: 'text',
    int: 'integer',
    long: 'integer',
    double: 'real',
    decimal: 'text',
    boolean: 'integer',
    dateTime: 'text',
    date: 'text',
    time: 'text',
    binary: 'blob',
  }

  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.store.transaction(work)
  }

  /** The setting is ignored within a transaction. */
  override async reshaping<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.run('pragma foreign_keys = off')
    try {
      return await this.exclusively(work)
    } finally {
      await this.run('pragma foreign_keys = on')
    }
  }

  fileIdIn(column: string): string {
    return `json_extract(${this.id(column)}, '$.id')`
  }

  alterColumn(): string[] {
    return []
  }

  override dropIndex(_table: string, { name }: Index): string {
    return `drop index ${this.id(name)}`
  }

  protected columnQuery(table: string) {
    return sql`select name from pragma_table_xinfo(${table})`
  }

  protected override referrerQuery(table: string) {
    return sql`select distinct s.name from sqlite_schema s, pragma_foreign_key_list(s.name) k where s.type = 'table' and k."table" = ${table} collate nocase`
  }

  protected shortText(): string {
    return 'text'
  }

  protected override partsOf(table: Table): string[] {
    const parts = super.partsOf(table)
    // A numbered column says itself that it is the key.
    if (table.columns.some(({ isNumbered }) => isNumbered)) parts.pop()
    return [...parts, ...table.foreignKeys.map((key) => this.constraintOf(key))]
  }
}
