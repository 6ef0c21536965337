import type { Model } from '../model/model.js'
import type { Whereabouts } from '../store/open.js'
import type { Store } from '../store/store.js'
import { ddlFor } from './ddl/choose.js'
import { SCHEMA_TABLE } from './internal-tables.js'
import { checkReferenceTables } from './reference-tables.js'
import { seedDatabase } from './seeding/seed.js'
import { FORMAT } from './snapshot.js'
import { tablesOf } from './tables.js'

/** Gives a new database the model's shape, and seeds it. */
export async function prepareDatabase(
  store: Store,
  model: Model,
  _where: Whereabouts,
): Promise<void> {
  const ddl = await ddlFor(store)
  const tables = tablesOf(model)
  await ddl.exclusively(async () => {
    await checkReferenceTables(ddl, model, tables)
    if ((await ddl.columnsOf(SCHEMA_TABLE.name)).length > 0) return
    for (const table of [SCHEMA_TABLE, ...tables]) {
      await ddl.run(ddl.createTable(table))
      for (const index of ddl.indexesOf(table)) await ddl.run(ddl.createIndex(table, index))
    }
    for (const { name, foreignKeys } of store.dialect.name === 'sqlite' ? [] : tables)
      for (const key of foreignKeys) await ddl.run(ddl.addForeignKey(name, key))
    const snapshot = JSON.stringify({ format: FORMAT, tables, passed: [] })
    const row = { id: 1, snapshot, unfinished: '[]' }
    await store.db.insertInto(SCHEMA_TABLE.name).values(row).execute()
  })
  const seeded = model.entities.filter(({ seed }) => seed.length > 0)
  if (seeded.length > 0) await ddl.exclusively(() => seedDatabase(store, seeded))
}
