import { sql } from 'kysely'
import { columnNamed, type Column, type Index, type Table } from '../snapshot.js'
import { Ddl, splitName } from './ddl.js'

const BINARY = 'collate Latin1_General_100_BIN2'

const LOCK = `declare @result int;
exec @result = sp_getapplock @Resource = 'dotwire', @LockMode = 'Exclusive', @LockTimeout = -1;
if @result < 0 throw 50000, 'Cannot lock the database to migrate it.', 1`

export class SqlserverDdl extends Ddl {
  protected override readonly indexesExpressions = false
  protected readonly numbering = 'identity'
  protected readonly types = {
    text: `nvarchar(max) ${BINARY}`,
    // A `uniqueidentifier` sorts by its last bytes first, unlike a GUID anywhere else.
    guid: `nchar(36) ${BINARY}`,
    int: 'int',
    long: 'bigint',
    double: 'float',
    decimal: 'decimal(38, 12)',
    boolean: 'bit',
    dateTime: 'datetime2(3)',
    date: 'date',
    time: 'time(3)',
    binary: 'varbinary(max)',
  }

  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.store.transaction(async () => {
      await this.run(LOCK)
      return work()
    })
  }

  fileIdIn(column: string): string {
    return `json_value(${this.id(column)}, '$.id')`
  }

  alterColumn(table: Table, _from: Column, to: Column): string[] {
    return [this.alter(table.name, `alter column ${this.definitionOf(to, table)}`)]
  }

  override literal(text: string): string {
    return `N${super.literal(text)}`
  }

  override renameTable(from: string, to: string): string {
    return `exec sp_rename ${this.literal(this.table(from))}, ${this.literal(splitName(to).name)}`
  }

  override renameColumn(table: string, from: string, to: string): string {
    const column = this.literal(`${this.table(table)}.${this.id(from)}`)
    return `exec sp_rename ${column}, ${this.literal(to)}, 'COLUMN'`
  }

  /** Unfiltered, a unique index would take two nulls for a collision. */
  override createIndex(table: Table, index: Index): string {
    const filters = index.columns
      .filter((name) => index.kind === 'unique' && !columnNamed(table, name).isRequired)
      .map((name) => `${this.id(name)} is not null`)
    const filter = filters.length > 0 ? ` where ${filters.join(' and ')}` : ''
    return super.createIndex(table, index) + filter
  }

  protected columnQuery(table: string) {
    return sql`select name from sys.columns where object_id = object_id(${this.table(table)})`
  }

  protected shortText(length: number): string {
    return `nvarchar(${length}) ${BINARY}`
  }
}
