import { sql } from 'kysely'
import { storedFields } from '../model/lookup.js'
import type { Entity, Key, Row } from '../model/model.js'
import { fromColumn, parameterFor } from './columns.js'
import type { Store } from './store.js'

/** Writes a row as it is, and gives its key. A null in a numbered key asks for the next number. */
export async function insertRow(store: Store, entity: Entity, row: Row): Promise<Key> {
  const { db, dialect } = store
  const { key, table } = entity
  store.noteChange(entity)
  const given = row[key.name] as Key | null
  const values = storedFields(entity)
    .filter((field) => field !== key || given !== null)
    .map((field) => [field.column, parameterFor(dialect, field, row[field.name])] as const)
  const insert = db.insertInto(table).values(Object.fromEntries(values))

  if (given === null) {
    if (dialect.name === 'mysql')
      return fromColumn(key, (await insert.execute())[0]!.insertId) as Key
    const returning =
      dialect.name === 'sqlserver'
        ? insert.output(`inserted.${key.column}`)
        : insert.returning(key.column)
    const inserted = (await returning.executeTakeFirstOrThrow()) as Row
    return fromColumn(key, inserted[key.column]) as Key
  }

  const isNumbered = key.isGenerated && key.type !== 'guid'
  if (isNumbered && dialect.name === 'sqlserver') {
    // The setting would not outlast a batch of its own.
    const allow = (state: string) => sql`set identity_insert ${sql.table(table)} ${sql.raw(state)}`
    const columns = sql.join(values.map(([column]) => sql.id(column)))
    const statement = sql`insert into ${sql.table(table)} (${columns}) values (${sql.join(values.map(([, value]) => value))})`
    await sql`${allow('on')}; ${statement}; ${allow('off')}`.execute(db)
  } else {
    await insert.execute()
  }
  if (isNumbered && dialect.name === 'postgresql') await advanceSequence(store, entity, given)
  return given
}

/** The other databases go on from the highest number by themselves. */
async function advanceSequence({ db }: Store, { table, key }: Entity, number: Key): Promise<void> {
  const quoted = table.replace(/[^.]+/g, (part) => `"${part.replaceAll('"', '""')}"`)
  const sequence = sql`pg_get_serial_sequence(${quoted}, ${key.column})::regclass`
  const taken = sql`${String(number)}::bigint`
  await sql`select setval(${sequence}, ${taken}) where ${taken} > coalesce(pg_sequence_last_value(${sequence}), 0)`.execute(
    db,
  )
}
