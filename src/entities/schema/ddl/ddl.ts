import { sql } from 'kysely'
import { INDEXED_TEXT_LENGTH } from '../../model/model.js'
import { columnTypeOf, type ColumnType, type Sql } from '../../store/dialect.js'
import type { Store } from '../../store/store.js'
import { columnNamed, type Column, type ForeignKey, type Index, type Table } from '../snapshot.js'

/** `schema.table` gives both, and `table` gives no schema. */
export function splitName(table: string): { schema?: string; name: string } {
  const [name, schema] = table.split('.').reverse()
  return { schema, name: name! }
}

/** The statements that shape a database, in standard SQL. Each kind of database says where it differs. */
export abstract class Ddl {
  /** Whether a rollback takes these statements back. */
  readonly isTransactional: boolean = true
  /** Whether an index can hold an expression, and has to name the key to be ordered by it. */
  protected readonly indexesExpressions: boolean = true
  protected abstract readonly types: Readonly<Record<ColumnType, string>>
  protected abstract readonly numbering: string

  constructor(protected readonly store: Store) {}

  /** Runs `work` while no other process does, and in a transaction if `isTransactional`. */
  abstract exclusively<Result>(work: () => Promise<Result>): Promise<Result>

  /** Selects the `name` of each column that a table or view really has. */
  protected abstract columnQuery(table: string): Sql

  protected referrerQuery?(table: string): Sql

  /** The key in `dotwire_files` of the file that a column describes. */
  abstract fileIdIn(column: string): string

  /** Changes a column's width, or whether it takes null. */
  abstract alterColumn(table: Table, from: Column, to: Column): string[]

  /** As `exclusively`, for work that may rebuild or drop tables. */
  reshaping<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.exclusively(work)
  }

  /** The tables with a foreign key to this one, where the database would not refuse its drop in time. */
  async referrersOf(table: string): Promise<string[]> {
    return this.referrerQuery ? this.#names(this.referrerQuery(table)) : []
  }

  /** None if there is no such table. */
  columnsOf(table: string): Promise<string[]> {
    return this.#names(this.columnQuery(table))
  }

  async #names(query: Sql): Promise<string[]> {
    const { rows } = await query.execute(this.store.db)
    return (rows as { name: string }[]).map(({ name }) => name)
  }

  isSameName(a: string, b: string): boolean {
    return a.toLowerCase() === b.toLowerCase()
  }

  async run(statement: string): Promise<void> {
    await sql.raw(statement).execute(this.store.db)
  }

  text(fragment: Sql): string {
    return fragment.compile(this.store.db).sql
  }

  id(name: string): string {
    return this.text(sql.id(name))
  }

  table(name: string): string {
    return this.text(sql.table(name))
  }

  literal(text: string): string {
    return this.text(sql.lit(text))
  }

  createTable(table: Table): string {
    return `create table ${this.table(table.name)} (${this.partsOf(table).join(', ')})`
  }

  dropTable(table: string): string {
    return `drop table ${this.table(table)}`
  }

  renameTable(from: string, to: string): string {
    return this.alter(from, `rename to ${this.id(splitName(to).name)}`)
  }

  addColumn(table: Table, column: Column): string {
    return this.alter(table.name, `add ${this.definitionOf(column, table)}`)
  }

  dropColumn(table: string, column: string): string {
    return this.alter(table, `drop column ${this.id(column)}`)
  }

  renameColumn(table: string, from: string, to: string): string {
    return this.alter(table, `rename column ${this.id(from)} to ${this.id(to)}`)
  }

  /** Those that this database can make use of. */
  indexesOf({ indexes }: Table): Index[] {
    return indexes.filter(({ kind }) => kind !== 'textOrder' || this.indexesExpressions)
  }

  createIndex(table: Table, index: Index): string {
    const { name, kind, columns } = index
    const terms = columns.map((column) => this.termOf(columnNamed(table, column), index, table))
    // Lists break ties by the key.
    const key = kind !== 'unique' && this.indexesExpressions ? table.primaryKey : []
    const rest = key.filter((column) => kind === 'textOrder' || !columns.includes(column))
    const all = [...terms, ...rest.map((column) => this.id(column))].join(', ')
    const what = kind === 'unique' ? 'unique index' : 'index'
    return `create ${what} ${this.id(name)} on ${this.table(table.name)} (${all})`
  }

  dropIndex(table: string, { name }: Index): string {
    return `drop index ${this.id(name)} on ${this.table(table)}`
  }

  addForeignKey(table: string, key: ForeignKey): string {
    return this.alter(table, `add ${this.constraintOf(key)}`)
  }

  dropForeignKey(table: string, { name }: ForeignKey): string {
    return this.alter(table, `drop constraint ${this.id(name)}`)
  }

  protected alter(table: string, action: string): string {
    return `alter table ${this.table(table)} ${action}`
  }

  protected partsOf(table: Table): string[] {
    const key = table.primaryKey.map((column) => this.id(column)).join(', ')
    const columns = table.columns.map((column) => this.definitionOf(column, table))
    return [...columns, `primary key (${key})`]
  }

  protected definitionOf(column: Column, table: Table): string {
    const numbering = column.isNumbered ? ` ${this.numbering}` : ''
    const nulls = column.isRequired ? 'not null' : 'null'
    return `${this.id(column.name)} ${this.typeOf(column, table)} ${nulls}${numbering}`
  }

  protected typeOf(column: Column, table: Table): string {
    if (!column.isShortText) return this.types[columnTypeOf(column)]
    return this.shortText(INDEXED_TEXT_LENGTH, table)
  }

  protected abstract shortText(length: number, table: Table): string

  protected termOf(column: Column, { kind, columns }: Index, _table: Table): string {
    const { dialect } = this.store
    const [type, name] = [columnTypeOf(column), sql.id(column.name)]
    const isSorted = kind === 'textOrder' && column.name === columns.at(-1)
    return this.text(
      isSorted ? dialect.sortable(type, name) : (dialect.comparable?.(type, name) ?? name),
    )
  }

  protected constraintOf({ name, column, target, targetColumn }: ForeignKey): string {
    const references = `references ${this.table(target)} (${this.id(targetColumn)})`
    return `constraint ${this.id(name)} foreign key (${this.id(column)}) ${references}`
  }
}
