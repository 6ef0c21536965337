import { once } from 'node:events'
import { createRequire } from 'node:module'
import express from 'express'
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { nameFor } from '../../dist/entities/schema/index-names.js'
import { App } from '../support/app.js'
import { installFakeDriver, SQL_SERVER_URL } from './support/sql-server.js'

// vitest would evaluate an import by itself, and the app would meet a second copy of Dotwire.
const { dotwire } = createRequire(import.meta.url)('../../dist/index.js')

const app = new App({
  'app/order.ts': `import { Decimal } from 'dotwire'
import { Column, Entity } from 'dotwire/entities'
@Entity({ access: 'public' })
export class Order {
  id = 0n
  @Column({ unique: true }) code = ''
  total: Decimal | null = null
  placedAt: Date | null = null
}`,
})
const server = installFakeDriver(app.root)
let site, listener

beforeAll(async () => {
  vi.stubEnv('DATABASE_URL', SQL_SERVER_URL)
  vi.stubEnv('LOG_LEVEL', 'error')
  await app.build()
  site = await dotwire({ root: app.root })
  listener = express().use(site).listen(0, '127.0.0.1')
  await once(listener, 'listening')
})
afterAll(async () => {
  listener?.close()
  await site?.close()
  await app.remove()
})

/** As SQL Server spells the values that the statements ask for as text. */
const STORED = {
  id: '9007199254740993',
  code: 'A',
  total: '12345678901234567890.500000000000',
  placed_at: '2024-02-29T23:59:59.123',
  version: 1,
}

function answer(sql) {
  if (sql.includes('count(*)')) return [{ total: 41 }]
  if (sql.startsWith('insert')) return [{ id: STORED.id }]
  if (!sql.startsWith('select')) return 1
  const columns = [...sql.matchAll(/"t0"\."(\w+)"[^"]* as (c\d+)/g)]
  return [Object.fromEntries(columns.map(([, name, alias]) => [alias, STORED[name]]))]
}
beforeEach(() => void Object.assign(server, { statements: [], answer }))

const call = (method, path, body) =>
  fetch(`http://127.0.0.1:${listener.address().port}/api/orders${path}`, {
    method,
    headers: { 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
  })

const COLUMNS =
  'convert(varchar(48), "t0"."id") as c0, "t0"."code" as c1, convert(varchar(48), "t0"."total") as c2, convert(varchar(48), "t0"."placed_at", 126) as c3, "t0"."version" as c4'

const statements = () => server.statements.map(({ sql }) => sql.replace(COLUMNS, '*'))

test('a page is filtered, sorted and fetched, and its values are exact', async () => {
  const filter = encodeURIComponent('total>1.5,code=*"5%_[a"')
  const response = await call('GET', `?page=3&pageSize=1&sort=-code&filter=${filter}`)

  const where =
    'where ("t0"."total" > cast(@1 as decimal(38, 12)) and "t0"."code" collate Latin1_General_100_BIN2 like @2)'
  expect(statements()).toEqual([
    `select * from "orders" "t0" ${where} order by "t0"."code" collate Latin1_General_100_CI_AS desc, "t0"."id" desc offset 2 rows fetch next 1 rows only`,
    `select count(*) as total from "orders" "t0" ${where}`,
  ])
  expect(server.statements[0].parameters).toEqual(['1.5', '%5[%][_][[]a%'])
  expect(await response.json()).toMatchObject({
    items: [{ id: STORED.id, total: '12345678901234567890.5', placedAt: `${STORED.placed_at}Z` }],
    totalCount: 41,
  })
})

test('a new row gets its number from an output clause', async () => {
  const response = await call('POST', '', {
    code: 'A',
    total: '1.5',
    placedAt: '2024-02-29T12:00:00Z',
  })

  expect(server.statements[1]).toEqual({
    sql: 'insert into "orders" ("code", "total", "placed_at", "version") output "inserted"."id" values (@1, cast(@2 as decimal(38, 12)), cast(@3 as datetime2(3)), @4)',
    parameters: ['A', '1.5', '2024-02-29T12:00:00.000Z', 1],
  })
  expect(response.headers.get('location')).toBe(`/api/orders/${STORED.id}`)
})

test.each([
  [
    'PATCH',
    { code: 'B' },
    'update "orders" set "code" = @1, "version" = "version" + 1 where "id" in (cast(@2 as bigint))',
  ],
  ['DELETE', undefined, 'delete from "orders" where "id" in (cast(@1 as bigint))'],
])('%s locks the row before it writes', async (method, body, write) => {
  await call(method, `/${STORED.id}`, body)

  expect(statements().slice(0, 3)).toEqual([
    'begin',
    'select * from "orders" "t0" with (updlock, rowlock) where "t0"."id" in (cast(@1 as bigint)) order by "t0"."id"',
    write,
  ])
  expect(statements().at(-1)).toBe('commit')
})

test('a repeated value is a conflict that names its field', async () => {
  const index = nameFor('unique', 'orders', ['code'])
  const message = `Cannot insert duplicate key row in object 'dbo.orders' with unique index '${index}'. The duplicate key value is (A).`
  server.answer = (sql) => {
    if (sql.startsWith('insert')) throw Object.assign(new Error(message), { number: 2601 })
  }
  const response = await call('POST', '', { code: 'A' })

  expect(response.status).toBe(409)
  expect(Object.keys((await response.json()).errors)).toEqual(['code'])
  expect(statements().at(-1)).toBe('rollback')
})

test('a decimal that the server would round is refused', async () => {
  const response = await call('POST', '', { code: 'A', total: '0.0000000000001' })

  expect(response.status).toBe(400)
  expect(statements()).toEqual(['begin', 'rollback'])
})
