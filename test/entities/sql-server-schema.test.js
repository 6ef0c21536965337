import { expect, test } from 'vitest'
import { Migrator } from '../../dist/entities/schema/migration/migrator.js'
import { prepareDatabase } from '../../dist/entities/schema/prepare.js'
import { openStore } from '../../dist/entities/store/open.js'
import { modelOf } from './support/models.js'
import { useFakeSqlServer } from './support/sql-server.js'

const { server, where } = useFakeSqlServer()

async function withStore(work) {
  const store = await openStore(where)
  try {
    return await work(store)
  } finally {
    await store.close()
  }
}

const start = (entities) => withStore((store) => prepareDatabase(store, modelOf(entities), where))

const BINARY = ' collate Latin1_General_100_BIN2'

/** The statements that change the app's own tables, without the hashes in their names. */
const changes = () =>
  server.statements
    .map(({ sql }) => sql.replace(/_[\da-f]{6}"/g, '"').replaceAll(BINARY, ' BINARY'))
    .filter(
      (sql) =>
        !/^(select|declare|begin|commit)|"dotwire_(schema|seeds|sessions|users|teams|roles|permissions)/.test(
          sql,
        ),
    )

const ORDERS = {
  Order: {
    fields: {
      code: { unique: true },
      total: { type: 'decimal', indexed: true, required: true },
      note: {},
      tableId: { type: 'guid', references: 'Table' },
    },
  },
  Table: { fields: { id: { type: 'guid', key: true } } },
}

test('a new database is made in one transaction, under a lock', async () => {
  await start(ORDERS)

  const texts = server.statements.map(({ sql }) => sql)
  expect([texts[1], texts.at(-1)]).toEqual(['begin', 'commit'])
  expect(texts[2]).toContain(`sp_getapplock @Resource = 'dotwire', @LockMode = 'Exclusive'`)
  expect(changes()).toEqual([
    'create table "orders" ("id" int not null identity, "code" nvarchar(450) BINARY null, "total" decimal(38, 12) not null, "note" nvarchar(max) BINARY null, "table_id" nchar(36) BINARY null, "version" int not null, primary key ("id"))',
    'create table "tables" ("id" nchar(36) BINARY not null, "version" int not null, primary key ("id"))',
    'create unique index "ux_orders_code" on "orders" ("code") where "code" is not null',
    'create index "ix_orders_table_id" on "orders" ("table_id")',
    'create index "ix_orders_total" on "orders" ("total")',
    'alter table "orders" add constraint "fk_orders_table_id" foreign key ("table_id") references "tables" ("id")',
  ])
  expect(server.config).toMatchObject({
    server: 'sql.invalid',
    authentication: { options: { userName: 'sa', password: 'p@ss' } },
    options: { port: 1444, database: 'shop', encrypt: true, trustServerCertificate: true },
  })
})

test('a seed with a numbered key switches identity inserts on for its own batch', async () => {
  await start({
    Tag: { fields: { big: { type: 'long' } }, seed: [{ id: 7, big: '9007199254740993' }] },
  })

  expect(server.statements.at(-2)).toEqual({
    sql: 'set identity_insert "tags" on; insert into "tags" ("id", "big", "version") values (@1, cast(@2 as bigint), @3); set identity_insert "tags" off',
    parameters: [7, '9007199254740993', 1],
  })
})

test('a seed that the server would round is refused', async () => {
  const seed = [{ id: 1, price: '0.0000000000001' }]
  await expect(start({ Tag: { fields: { price: { type: 'decimal' } }, seed } })).rejects.toThrow(
    'its price has more digits than this database keeps.',
  )
})

test('a migration renames, alters, converts and drops', async () => {
  await start(ORDERS)
  const [snapshot] = server.statements.at(-2).parameters
  server.statements = []
  server.answer = (sql, [table]) => {
    if (table === '"dotwire_schema"') return [{ name: 'id' }]
    if (sql.includes('from "dotwire_schema"')) return [{ snapshot, unfinished: '[]' }]
    if (sql.includes('count(*) as total')) return [{ total: 0 }]
    if (sql.includes(' as held')) return [{ row_key: 4, held: '2.000000000000' }]
  }
  const next = modelOf({
    Order: {
      fields: {
        number: { renamedFrom: 'code', unique: true, required: true },
        total: { type: 'int' },
        tableId: { type: 'guid', references: 'Desk' },
      },
    },
    Desk: { ...ORDERS.Table, renamedFrom: 'Table' },
  })
  const approved = ['convert orders.total to int', 'drop column orders.note']
  await withStore(async (store) =>
    (await Migrator.of(store, next, where.root)).migrate({ approved }),
  )

  expect(changes()).toEqual([
    'drop index "ux_orders_code" on "orders"',
    'drop index "ix_orders_total" on "orders"',
    `exec sp_rename N'"tables"', N'desks'`,
    `update dotwire_seeds set table_name = N'desks' where table_name = N'tables'`,
    `exec sp_rename N'"orders"."code"', N'number', 'COLUMN'`,
    'alter table "orders" alter column "number" nvarchar(450) BINARY not null',
    `exec sp_rename N'"orders"."total"', N'dotwire_old_total', 'COLUMN'`,
    'alter table "orders" add "dotwire_new_total" int null',
    'save transaction level_1',
    'update "orders" set "dotwire_new_total" = @1 where "id" in (@2)',
    `exec sp_rename N'"orders"."dotwire_new_total"', N'total', 'COLUMN'`,
    'alter table "orders" drop column "dotwire_old_total"',
    'alter table "orders" drop column "note"',
    'create unique index "ux_orders_number" on "orders" ("number")',
  ])
  expect(server.statements).toContainEqual({
    sql: 'select "own"."id" as row_key, convert(varchar(48), "dotwire_old_total") as held from "orders" own where 1 = 1 order by "own"."id" offset 0 rows fetch next 1000 rows only',
    parameters: [],
  })
})

test('a failed migration is rolled back, and its cause is told even if the server has rolled back already', async () => {
  server.answer = (sql) => {
    if (sql.startsWith('alter table'))
      throw new AggregateError([new Error('No such column.'), new Error('See previous errors.')])
    if (sql === 'rollback')
      throw Object.assign(new Error('There is no transaction.'), { number: 3903 })
  }
  await expect(start(ORDERS)).rejects.toThrow('nothing was changed: No such column.')
  expect(server.statements.at(-1).sql).toBe('rollback')
})
