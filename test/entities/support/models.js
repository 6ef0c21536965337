import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach } from 'vitest'
import { resolveModel } from '../../../dist/entities/model/resolve.js'
import { prepareDatabase } from '../../../dist/entities/schema/prepare.js'
import { openStore } from '../../../dist/entities/store/open.js'
import { createDatabase, DATABASES, describeOn } from '../../support/databases.js'

const named = (items = {}) => Object.entries(items).map(([name, item]) => ({ name, ...item }))

/** Entities, fields and relations by their names. An entity has a numbered `id` unless it says otherwise. */
export function modelOf(entities, enums = {}) {
  const layer = {
    enums: Object.entries(enums).map(([name, members]) => ({
      name,
      members: Object.entries(members).map(([name, value]) => ({ name, value })),
    })),
    entities: named(entities).map(({ fields, relations, seed, ...entity }) => ({
      ...entity,
      fields: named({ id: { type: 'int', key: true }, ...fields }),
      relations: named(relations),
      seed: seed?.map((values) => ({ values })),
    })),
  }
  const { model, problems } = resolveModel([layer], () => undefined)
  if (!model) throw new Error(JSON.stringify(problems))
  return model
}

/** Gives each test an empty database and an app folder of its own, on each kind of database. */
export function describeSchema(title, body, names = DATABASES) {
  for (const name of names) {
    describeOn(name, title, () => {
      const database = {
        name,
        async withStore(work) {
          const where = { root: database.root, isDev: false, databaseUrl: database.url }
          const store = await openStore(where)
          try {
            return await work(store, where)
          } finally {
            await store.close()
          }
        },
        /** What an app with this model does as it starts. */
        start: (...model) =>
          database.withStore((store, where) => prepareDatabase(store, modelOf(...model), where)),
        /** The rows as arrays, in the order of the first column. */
        rows: async (columns, table) =>
          (await database.query(`select ${columns} from ${table} order by 1`)).map(Object.values),
      }
      beforeEach(async () => {
        const root = mkdtempSync(join(tmpdir(), 'dotwire-test-'))
        Object.assign(database, { root }, await createDatabase(name))
      })
      afterEach(async () => {
        rmSync(database.root, { recursive: true })
        await database.drop()
      })
      body(database)
    })
  }
}
