import { v7 as newGuid } from 'uuid'
import { log } from '../../../server/log.js'
import { blankRow, storedFields } from '../../model/lookup.js'
import type { Entity, Field, Key, Row } from '../../model/model.js'
import { sqlName } from '../../model/names.js'
import { parameterFor } from '../../store/columns.js'
import type { Store } from '../../store/store.js'
import { readValue } from '../../values/read-value.js'
import { SEEDS_TABLE } from '../internal-tables.js'

export interface Seed {
  readonly entity: Entity
  /** Its place among the entity's seeds, from 1. */
  readonly number: number
  readonly givenKey?: Key
  readonly row: Row
}

/** The record that stands for all of an entity's rows without keys. */
const KEYLESS = 'keyless'

/** The seeds that this database has yet to get, those with keys first. They are recorded as applied. */
export async function claimSeeds(store: Store, entity: Entity): Promise<Seed[]> {
  const { db, dialect } = store
  const { table, key } = entity
  const records = db.selectFrom(SEEDS_TABLE.name).select('seed').where('table_name', '=', table)
  const applied = new Set((await records.execute()).map(({ seed }) => seed))
  const claim = async (seed: string) => {
    if (applied.has(seed)) return false
    await db.insertInto(SEEDS_TABLE.name).values({ table_name: table, seed }).execute()
    return true
  }
  const isFree = async (value: Key) => {
    const found = db.selectFrom(table).select(key.column)
    return !(await found
      .where(key.column, '=', parameterFor(dialect, key, value))
      .executeTakeFirst())
  }

  const all = entity.seed.map((values, index) => ({
    entity,
    number: index + 1,
    givenKey: (values[key.name] ?? undefined) as Key | undefined,
    values,
  }))
  const due = []
  for (const seed of all) {
    if (seed.givenKey === undefined) continue
    if ((await claim(sqlName(`key ${seed.givenKey}`))) && (await isFree(seed.givenKey)))
      due.push(seed)
  }
  const keyless = all.filter(({ givenKey }) => givenKey === undefined)
  const isNew = keyless.length > 0 && (await claim(KEYLESS))
  const isWanted = isNew && (await isEmpty(store, table))
  if (isNew && !isWanted) {
    const message =
      'The seeds of %s are left out, as its table has rows. Give each its %s to add them.'
    log().warn(message, entity.name, key.name)
  }
  return [...due, ...(isWanted ? keyless : [])].map(({ values, ...seed }) => ({
    ...seed,
    row: rowFrom(entity, values),
  }))
}

async function isEmpty({ db }: Store, table: string): Promise<boolean> {
  const rows = db.selectFrom(table).select(({ fn }) => fn.countAll().as('total'))
  return Number((await rows.executeTakeFirstOrThrow()).total) === 0
}

/** What a row gets for a field that it says nothing of. An initializer such as `''` may be no GUID. */
export const initialValue = (field: Field, blank: Row): unknown =>
  blank[field.name] == null ? null : (readValue(field, blank[field.name]) ?? null)

function rowFrom(entity: Entity, values: Row): Row {
  const { key, managed } = entity
  const blank = blankRow(entity)
  const now = new Date()
  const row = Object.fromEntries(
    storedFields(entity).map((field) => [field.name, initialValue(field, blank)]),
  )
  for (const field of [managed.createdAt, managed.updatedAt]) if (field) row[field.name] = now
  Object.assign(row, values)
  row[key.name] = values[key.name] ?? (key.isGenerated && key.type === 'guid' ? newGuid() : null)
  return row
}
