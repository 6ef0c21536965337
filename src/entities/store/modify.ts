/** Changes rows by their keys, and checks nothing. */
import { sql } from 'kysely'
import type { Entity, Field, Key, Links } from '../model/model.js'
import { batchesOf } from './batches.js'
import { parameterFor } from './columns.js'
import { isIn } from './sql-writer.js'
import type { Store } from './store.js'

/** Also gives each row its next version. */
export async function updateRows(
  store: Store,
  entity: Entity,
  keys: readonly Key[],
  values: ReadonlyMap<Field, unknown>,
): Promise<void> {
  const { db, dialect } = store
  const { table, key, managed } = entity
  if (keys.length > 0) store.noteChange(entity)
  const version = sql.id(managed.version!.column)
  const changes = [...values].map(
    ([field, value]) => sql`${sql.id(field.column)} = ${parameterFor(dialect, field, value)}`,
  )
  const set = sql.join([...changes, sql`${version} = ${version} + 1`])
  for (const batch of batchesOf(keys)) {
    const where = isIn(dialect, key, sql.id(key.column), batch)
    await sql`update ${sql.table(table)} set ${set} where ${where}`.execute(db)
  }
}

export function deleteRows(store: Store, entity: Entity, keys: readonly Key[]): Promise<void> {
  const { table, key } = entity
  store.noteChange(entity)
  return deleteWhere(store, table, key.column, key, keys)
}

export const deleteAllLinks = (store: Store, links: Links, owners: readonly Key[]) =>
  deleteWhere(store, links.table, links.ownColumn, links.owner.key, owners)

async function deleteWhere(
  { db, dialect }: Store,
  table: string,
  column: string,
  key: Field,
  keys: readonly Key[],
  also = sql``,
): Promise<void> {
  for (const batch of batchesOf(keys)) {
    const where = isIn(dialect, key, sql.id(column), batch)
    await sql`delete from ${sql.table(table)} where ${where}${also}`.execute(db)
  }
}

export function deleteLinks(store: Store, links: Links, owner: Key, targets: readonly Key[]) {
  const { table, ownColumn, targetColumn, target } = links
  const isOwn = sql` and ${sql.id(ownColumn)} = ${parameterFor(store.dialect, links.owner.key, owner)}`
  return deleteWhere(store, table, targetColumn, target.key, targets, isOwn)
}

export async function insertLinks(
  { db, dialect }: Store,
  links: Links,
  owner: Key,
  targets: readonly Key[],
): Promise<void> {
  const own = parameterFor(dialect, links.owner.key, owner)
  for (const batch of batchesOf(targets)) {
    const rows = batch.map((target) => ({
      [links.ownColumn]: own,
      [links.targetColumn]: parameterFor(dialect, links.target.key, target),
    }))
    await db.insertInto(links.table).values(rows).execute()
  }
}
