import { sql, type RawBuilder } from 'kysely'
import { emptyRow, storedFields } from '../model/lookup.js'
import type { Entity, Field, Key, Links, Order, Row } from '../model/model.js'
import type { Condition } from '../query/condition.js'
import { lockFor, pageOf } from './clauses.js'
import { fromColumn, selected } from './columns.js'
import type { Dialect, Sql } from './dialect.js'
import { rememberedSql } from './remembered-sql.js'
import { aliased, column, EVERY_ROW, isIn, SqlWriter, whereAll, type Scope } from './sql-writer.js'
import type { Store } from './store.js'

const NOTHING = sql``

interface Rows {
  readonly where: Condition
  /** For the relations that `where` and `order` follow. The default is every row. */
  readonly scope?: Scope
  /** Instead of the scope, for the entity itself. */
  readonly within?: Condition
}

export interface Select extends Rows {
  /** The default is all that are stored. */
  readonly fields?: readonly Field[]
  /** Without it, rows come in any order. */
  readonly order?: readonly Order[]
  readonly skip?: number
  readonly take?: number
  /** Keeps others from changing the rows until the transaction ends. Several can hold a `shared` lock. */
  readonly locks?: boolean | 'shared'
}

export async function selectRows(store: Store, entity: Entity, select: Select): Promise<Row[]> {
  const { fields = storedFields(entity) } = select
  return (await selectRaw(store, entity, fields, select)).map((raw) => rowOf(entity, fields, raw))
}

/** It builds no rows, so that very many take little memory. */
export async function selectKeys(store: Store, entity: Entity, select: Select): Promise<Key[]> {
  const found = await selectRaw(store, entity, [entity.key], select)
  return found.map((raw) => fromColumn(entity.key, raw['c0']) as Key)
}

async function selectRaw(store: Store, entity: Entity, fields: readonly Field[], select: Select) {
  const { dialect } = store
  const { order, locks, skip = 0, take } = select
  const { writer, alias, where } = filtered(dialect, entity, select)
  const isPaged = skip > 0 || take !== undefined
  const statement = sql.join(
    [
      selectFrom(store, entity, fields, alias),
      locks && dialect.name === 'sqlserver' && lockFor(dialect, locks),
      where,
      (order || isPaged) && orderBy(store, entity, order ?? [], writer, alias),
      isPaged && pageOf(dialect, skip, take),
      locks && dialect.locksRows && lockFor(dialect, locks),
    ].filter(Boolean),
    NOTHING,
  ) as RawBuilder<Row>
  return (await statement.execute(store.db)).rows
}

export async function countRows(
  store: Store,
  entity: Entity,
  rows: Rows,
  most?: number,
): Promise<number> {
  const { alias, where } = filtered(store.dialect, entity, rows)
  const matches = sql`${aliased(entity.table, alias)}${where}`
  const counted = most === undefined ? matches : firstOf(store.dialect, matches, most)
  const statement = sql<Row>`select count(*) as total from ${counted}`
  return Number((await statement.execute(store.db)).rows[0]!['total'])
}

function firstOf(dialect: Dialect, matches: Sql, count: number): Sql {
  const most = sql.lit(BigInt(count))
  return dialect.name === 'sqlserver'
    ? sql`(select top (${most}) 1 as one from ${matches}) as counted`
    : sql`(select 1 as one from ${matches} limit ${most}) as counted`
}

/** The targets of these owners' links, in the targets' own order. */
export async function selectLinked(
  store: Store,
  links: Links,
  owners: readonly Key[],
  { fields, scope, take }: { fields: readonly Field[]; scope: Scope; take?: number },
): Promise<{ owner: Key; row: Row }[]> {
  const { dialect } = store
  const { target, owner: entity } = links
  const writer = new SqlWriter(dialect, scope)
  const alias = writer.alias()
  const { from, owner, tests } = writer.linked(links, alias)
  tests.push(isIn(dialect, entity.key, owner, owners), ...writer.within(target, alias))

  const columns = sql`${selected(dialect, entity.key, owner)} as ${sql.id('owner')}, ${columnsOf(dialect, fields, alias)}`
  const order = writer.order(target, target.order, alias)
  const page = take === undefined ? NOTHING : pageOf(dialect, 0, take)
  const statement = sql<Row>`select ${columns} from ${from}${whereAll(tests)} order by ${order}${page}`
  return (await statement.execute(store.db)).rows.map((raw) => ({
    owner: fromColumn(entity.key, raw['owner']) as Key,
    row: rowOf(target, fields, raw),
  }))
}

function filtered(dialect: Dialect, entity: Entity, { where, scope = EVERY_ROW, within }: Rows) {
  const writer = new SqlWriter(dialect, scope)
  const alias = writer.alias()
  const tests = [...writer.within(entity, alias, within), ...writer.where(where, alias)]
  return { writer, alias, where: whereAll(tests) }
}

function selectFrom(store: Store, entity: Entity, fields: readonly Field[], alias: string): Sql {
  const write = () =>
    sql`select ${columnsOf(store.dialect, fields, alias)} from ${aliased(entity.table, alias)}`
  return rememberedSql(
    store,
    entity,
    `select ${alias} ${fields.map(({ name }) => name).join()}`,
    write,
  )
}

function orderBy(
  store: Store,
  entity: Entity,
  order: readonly Order[],
  writer: SqlWriter,
  alias: string,
): Sql {
  const write = () => sql` order by ${writer.order(entity, order, alias)}`
  // What a relation leads to depends on the caller's rights.
  if (order.some(({ path }) => path.via.length > 0)) return write()
  const terms = order.map(
    ({ path, isDescending }) => `${isDescending ? '-' : '+'}${path.field.name}`,
  )
  return rememberedSql(store, entity, `order ${alias} ${terms.join()}`, write)
}

/** By number, since a reference entity's database may give a name back in another case. */
const columnsOf = (dialect: Dialect, fields: readonly Field[], alias: string): Sql =>
  sql.join(
    fields.map((field, index) => {
      const value = selected(dialect, field, column(alias, field.column))
      return sql`${value} as ${sql.raw(labelOf(index))}`
    }),
  )

const labels: string[] = []

/** Kept, since a text that was just joined is slow as a key. */
const labelOf = (index: number): string => (labels[index] ??= `c${index}`)

function rowOf(entity: Entity, fields: readonly Field[], raw: Row): Row {
  const row = emptyRow(entity)
  fields.forEach((field, index) => (row[field.name] = fromColumn(field, raw[labelOf(index)])))
  return row
}
