import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach } from 'vitest'
import { resolveModel } from '../../../dist/entities/model/resolve.js'
import { Migrator } from '../../../dist/entities/schema/migration/migrator.js'
import { prepareDatabase } from '../../../dist/entities/schema/prepare.js'
import { openStore } from '../../../dist/entities/store/open.js'
import { createDatabase, DATABASES, describeOn } from '../../support/databases.js'

process.env.LOG_LEVEL ??= 'warn'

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
      let current
      const database = {
        name,
        async withStore(work, databaseUrl = database.url) {
          const where = { root: database.root, isDev: false, databaseUrl }
          const store = await openStore(where)
          try {
            return await work(store, where)
          } finally {
            await store.close()
          }
        },
        /** What an app with this model does as it starts. */
        start: (...model) => database.startAt(database.url, ...model),
        startAt: (url, ...model) =>
          database.withStore(
            (store, where) => prepareDatabase(store, modelOf(...model), where),
            url,
          ),
        /** As `dotwire migrate --yes` does. */
        approve: (...model) => database.withStore((store) => database.approveIn(store, ...model)),
        async approveIn(store, ...model) {
          const migrator = await Migrator.of(store, modelOf(...model), database.root)
          const { unapproved } = await migrator.plan()
          await migrator.migrate({ approved: unapproved.map(({ risk }) => risk.id) })
        },
        query: (sql) => current.query(sql),
        /** The names of a table's columns, sorted. None if there is no such table. */
        async columns(table) {
          const schema = name === 'mariadb' ? 'database()' : 'current_schema()'
          const listed = `information_schema.columns where table_schema = ${schema} and table_name = '${table}'`
          const rows = await (name === 'sqlite'
            ? database.rows('name', `pragma_table_info('${table}')`)
            : database.rows('column_name', listed))
          return rows.flat()
        },
        /** The rows as arrays, in the order of the first column. */
        rows: async (columns, table) =>
          (await database.query(`select ${columns} from ${table} order by 1`)).map(Object.values),
      }
      beforeEach(async () => {
        const root = mkdtempSync(join(tmpdir(), 'dotwire-test-'))
        current = await createDatabase(name)
        Object.assign(database, { root, url: current.url })
      })
      afterEach(async () => {
        rmSync(database.root, { recursive: true })
        await current.drop()
      })
      body(database)
    })
  }
}
