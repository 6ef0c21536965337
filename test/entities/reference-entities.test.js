import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { describeEachDatabase } from '../support/databases.js'
import { apiOf } from './support/api.js'

const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e'

const COLUMNS = {
  sqlite: 'id text primary key, name text, opened datetime',
  postgresql: 'id uuid primary key, name varchar(20), opened timestamp',
  mariadb: 'id char(36) primary key, name varchar(20) character set latin1, opened datetime',
}

const built = new App({
  'model.json': JSON.stringify({
    entities: [
      {
        name: 'Branch',
        access: 'public',
        reference: true,
        table: 'legacy',
        properties: [{ name: 'Name' }, { name: 'Opened', type: 'dateTime' }],
      },
      { name: 'Visit', access: 'public', properties: [{ name: 'BranchId' }] },
    ],
  }),
})
beforeAll(() => built.build())
afterAll(() => built.remove())

describeEachDatabase('a table that the app has of its own', (database) => {
  const app = built.twin()
  const api = apiOf(app)
  beforeAll(async () => {
    await database.query(`create table legacy (${COLUMNS[database.name]})`)
    await database.query(
      `insert into legacy values ('${GUID.toUpperCase()}', 'Éa', '2020-01-02 03:04:05')`,
    )
    await app.serve('start', { DATABASE_URL: database.url })
  })
  afterAll(() => app.stop())

  test('is read, and never written', async () => {
    expect(await api.read(`branches/${GUID}`)).toEqual({
      id: GUID,
      name: 'Éa',
      opened: '2020-01-02T03:04:05.000Z',
    })
    expect((await api.post('branches', {})).status).toBe(405)
    expect((await api.delete(`branches/${GUID}`)).status).toBe(405)
  })

  test.each([
    [{ filter: 'opened=2020-01-02T03:04:05Z' }, 1],
    [{ filter: 'opened>2020-01-02T01:00:00Z' }, 1],
    [{ filter: 'name=éa/i' }, 1],
    [{ search: 'ea' }, 1],
    [{ filter: 'name=EA' }, 0],
    [{ filter: 'name=😀' }, 0],
  ])('is filtered as any other, however it spells its values: %j', async (parameters, count) => {
    expect(await api.read('branches', { ...parameters, count: true })).toEqual({ count })
  })

  test('can be pointed to', async () => {
    await api.create('visits', { branchId: GUID })
    expect((await api.post('visits', { branchId: crypto.randomUUID() })).status).toBe(409)
    expect(await api.list('visits', { filter: 'branch.name=Éa', select: 'branch.name' })).toEqual([
      { branch: { name: 'Éa' } },
    ])
  })
})
