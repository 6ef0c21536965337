import { sql } from 'kysely'
import type { ColumnType } from '../../store/dialect.js'
import type { Store } from '../../store/store.js'
import { columnNamed, type Column, type ForeignKey, type Index, type Table } from '../snapshot.js'
import { Ddl, splitName } from './ddl.js'

/** An index holds 3,072 bytes, and a character may take four. */
const CHARACTERS_PER_INDEX = 768

/** Room for one column that is not text, in the same characters. */
const OTHER_COLUMN = 9

/** Such locks are per server. */
const LOCK = sql`concat('dotwire:', md5(database()))`

const LOCK_SECONDS = 86_400

export class MysqlDdl extends Ddl {
  override readonly isTransactional = false
  protected override readonly indexesExpressions = false
  protected readonly numbering = 'auto_increment'
  protected readonly types: Readonly<Record<ColumnType, string>> = {
    text: 'longtext',
    guid: 'char(36) character set ascii collate ascii_bin',
    int: 'int',
    long: 'bigint',
    double: 'double',
    decimal: 'decimal(65, 30)',
    boolean: 'boolean',
    dateTime: 'datetime(3)',
    date: 'date',
    time: 'time(3)',
    binary: 'longblob',
  }

  constructor(
    store: Store,
    private readonly isMariaDb: boolean,
  ) {
    super(store)
  }

  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.store.db.connection().execute(async (holder) => {
      const lock = sql<{ got: unknown }>`select get_lock(${LOCK}, ${LOCK_SECONDS}) as got`
      if (Number((await lock.execute(holder)).rows[0]!.got) !== 1)
        throw new Error('Cannot lock the database to migrate it. Does DATABASE_URL name one?')
      try {
        return await work()
      } finally {
        await sql`select release_lock(${LOCK})`.execute(holder)
      }
    })
  }

  fileIdIn(column: string): string {
    return `convert(json_unquote(json_extract(${this.id(column)}, '$.id')) using ascii) collate ascii_bin`
  }

  alterColumn(table: Table, _from: Column, to: Column): string[] {
    return [this.alter(table.name, `modify ${this.definitionOf(to, table)}`)]
  }

  override createTable(table: Table): string {
    const collation = this.isMariaDb ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'
    return `${super.createTable(table)} engine InnoDB character set utf8mb4 collate ${collation}`
  }

  override renameTable(from: string, to: string): string {
    return `rename table ${this.table(from)} to ${this.table(to)}`
  }

  override dropForeignKey(table: string, { name }: ForeignKey): string {
    return this.alter(table, `drop foreign key ${this.id(name)}`)
  }

  protected columnQuery(table: string) {
    const { schema, name } = splitName(table)
    return sql`select column_name as name from information_schema.columns where table_schema = ${schema ?? sql`database()`} and table_name = ${name}`
  }

  protected override referrerQuery(table: string) {
    const { schema, name } = splitName(table)
    return sql`select distinct table_name as name from information_schema.referential_constraints where unique_constraint_schema = ${schema ?? sql`database()`} and referenced_table_name = ${name}`
  }

  /** A primary key of two texts has to fit one index. */
  protected shortText(length: number, table: Table): string {
    const texts = table.primaryKey.filter((name) => columnNamed(table, name).isShortText)
    return `varchar(${texts.length > 1 ? CHARACTERS_PER_INDEX / texts.length : length})`
  }

  /** Of several texts, only the beginnings fit. MariaDB keeps a unique index exact by hashing them. */
  protected override termOf(column: Column, { kind, columns }: Index, table: Table): string {
    const texts = columns.filter((name) => columnNamed(table, name).isShortText).length
    const isWhole = table.kind === 'links' || (kind === 'unique' && this.isMariaDb)
    if (!column.isShortText || texts === 1 || isWhole) return this.id(column.name)
    const room = CHARACTERS_PER_INDEX - (columns.length - texts) * OTHER_COLUMN
    return `${this.id(column.name)}(${Math.floor(room / texts)})`
  }
}
