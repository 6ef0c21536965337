import { once } from 'node:events'
import { createRequire } from 'node:module'
import express from 'express'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { useApp } from '../../support/app.js'
import { describeWithRedis } from '../../support/redis.js'
import { apiOf } from '../support/api.js'
import { csvOf, DEPOT, errorsOf, upload } from './support.js'

const app = useApp(DEPOT)
const api = apiOf(app)

const ACTIONS = ['ExportData', 'ImportData', 'ImportTemplate'].map((it) => `ACTION_TABLE_${it}`)
const TRANSFERS = [...ACTIONS, 'TABLE_Deal_EXPORT', 'TABLE_Deal_IMPORT']
const rows = (level, ...actions) =>
  ['Deal', 'Client'].flatMap((entity) => actions.map((it) => `TABLE_${entity}_${it}_${level}`))
const OWN = rows('USER', 'READ', 'CREATE', 'UPDATE')

const clerk = { id: 'clerk', permissions: [...TRANSFERS, ...OWN] }
const boss = {
  id: 'boss',
  roles: ['boss'],
  permissions: rows('SYSTEM', 'READ', 'CREATE', 'UPDATE', 'ASSIGN'),
}
const without = (name) => ({ ...clerk, permissions: clerk.permissions.filter((it) => it !== name) })
let own, foreign, hidden

beforeAll(async () => {
  const { create } = api.as(boss)
  hidden = await create('clients', { name: 'Hidden' })
  await create('clients', { name: 'Known', owningUserId: 'clerk' })
  own = await create('deals', {
    name: 'Own',
    bonus: 5,
    grade: 1,
    pin: '1234',
    clientId: hidden.id,
    owningUserId: 'clerk',
  })
  foreign = await create('deals', { name: 'Foreign' })
})

const deals = () => api.as(boss).list('deals')

test.each([
  ['ACTION_TABLE_ExportData', [403, 403, 200, 200]],
  ['TABLE_Deal_EXPORT', [403, 403, 200, 200]],
  ['TABLE_Deal_READ_USER', [403, 403, 200, 200]],
  ['ACTION_TABLE_ImportTemplate', [200, 200, 403, 200]],
  ['ACTION_TABLE_ImportData', [200, 200, 403, 403]],
  ['TABLE_Deal_IMPORT', [200, 200, 403, 403]],
])(
  'without %s, the export, its token, the template and the import answer %j',
  async (name, statuses) => {
    const user = without(name)
    const answers = await Promise.all([
      ...['export', 'download-token', 'import-template'].map((path) =>
        api.as(user).get(`deals/${path}`),
      ),
      upload(app, 'deals', 'name', { user }),
    ])
    expect(answers.map(({ status }) => status)).toEqual(statuses)
  },
)

test('a visitor gets only what is public, and nobody what is switched off', async () => {
  expect((await api.get('deals/export')).status).toBe(401)
  expect((await upload(app, 'deals', 'name\nx')).status).toBe(401)
  expect((await api.get('tips/export')).status).toBe(401)
  expect((await upload(app, 'tips', 'name\nx')).body.created).toBe(1)
  expect((await api.get('secrets/export')).status).toBe(405)
  expect((await upload(app, 'secrets', 'id')).status).toBe(405)

  const user = { id: 'editor', permissions: ['TABLE_Tip_READ_SYSTEM', 'TABLE_Tip_UPDATE_SYSTEM'] }
  expect(errorsOf(await upload(app, 'tips', 'id,name\n1,y', { user }))).toHaveLength(1)
})

test('an export has only the rows, fields and names that the user can read', async () => {
  expect(await csvOf(api.as(clerk), 'deals')).toEqual([
    ['Id', 'Name', 'Grade', 'Owning user id', 'Owning team id', 'Client'],
    [String(own.id), 'Own', '1', 'clerk', '', String(hidden.id)],
  ])
  for (const query of [
    { select: 'bonus' },
    { select: 'pin' },
    { filter: 'bonus=5' },
    { bonus: 5 },
    { sort: 'bonus' },
  ])
    expect((await api.as(clerk).get('deals/export', query)).status).toBe(400)
})

test('a template has only what the user can set', async () => {
  const template = await api.as(clerk).read('deals/import-template', { format: 'csv' })
  expect(String(template)).toBe('\uFEFFId,Name,Pin,Owning user id,Owning team id,Client\r\n')
})

test("a user's own export comes back unchanged, with what they cannot see or set", async () => {
  const before = await deals()
  const file = await api.as(clerk).read('deals/export')
  expect(
    (await upload(app, 'deals', file, { user: clerk, clearBlanks: true })).body.unchanged,
  ).toBe(1)
  expect(await deals()).toEqual(before)
})

test('an import obeys the rules of fields, owners and references', async () => {
  const errors = async (file) => errorsOf(await upload(app, 'deals', file, { user: clerk }))
  expect(await errors('name,bonus\nx,5')).toEqual([
    'B1: There is no column "bonus". Rename or remove it.',
  ])
  const lines = [
    'id,grade,client,clientId,owningUserId',
    `${own.id},2`,
    ',2',
    ',,Hidden',
    `,,${hidden.id}`,
    `,,,${hidden.id}`,
    ',,,,boss',
    ',,Known',
  ]
  expect(await errors(lines.join('\n'))).toEqual([
    'B2: Grade cannot be set.',
    'B3: Grade cannot be set.',
    'C4: Client: there is no "Hidden".',
    `C5: Client: there is no "${hidden.id}".`,
    'D6: Client refers to a record that does not exist.',
    expect.stringMatching(/^E7: .* cannot be assigned/),
  ])
})

test("another's row is neither changed nor shown, and a write-only value is not compared", async () => {
  const file = `id,name,pin\n${foreign.id},Taken,\n${own.id},,1234`
  const { body } = await upload(app, 'deals', file, { user: clerk, dryRun: true })
  expect(body.sample[0]).toMatchObject({ action: 'create', changes: [{ from: '', to: 'Taken' }] })
  expect(JSON.stringify(body)).not.toMatch(/Foreign|1234/)
  const wrong = await upload(app, 'deals', file.replace('1234', '9999'), {
    user: clerk,
    dryRun: true,
  })
  expect(wrong.body).toEqual(body)

  const user = { ...clerk, permissions: [...clerk.permissions, 'TABLE_Deal_READ_SYSTEM'] }
  expect(errorsOf(await upload(app, 'deals', file, { user }))).toEqual([
    expect.stringMatching(/^2: /),
  ])
})

describe('a download token', () => {
  const token = async () => (await api.as(clerk).read('deals/download-token')).token
  const redeem = (downloadToken, client = api, segment = 'deals') =>
    client.get(`${segment}/export`, { format: 'csv', downloadToken })

  test("gives its user's rows, once", async () => {
    const downloadToken = await token()
    const answers = await Promise.all([redeem(downloadToken), redeem(downloadToken)])
    expect(answers.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 401])
    const text = String(answers.find(({ status }) => status === 200).body)
    expect([text.includes('Own,'), text.includes('Foreign')]).toEqual([true, false])
  })

  test('is bound to its entity, its user and the export', async () => {
    const downloadToken = await token()
    expect((await redeem(downloadToken, api, 'clients')).body.errorCode).toBe('invalid_token')
    expect((await redeem(downloadToken, api.as(boss))).body.errorCode).toBe('invalid_token')
    expect((await redeem(downloadToken.slice(2))).body.errorCode).toBe('invalid_token')
    expect((await api.get('deals', { downloadToken })).status).toBe(401)
    expect((await redeem(downloadToken, api.as(clerk))).status).toBe(200)
  })

  test('lasts 30 seconds', async ({ onTestFinished }) => {
    vi.stubEnv('LOG_LEVEL', 'silent')
    const { dotwire } = createRequire(import.meta.url)('../../../dist/index.js')
    const mounted = await dotwire({ root: app.root })
    const server = express().use(mounted).listen(0, '127.0.0.1')
    await once(server, 'listening')
    onTestFinished(async () => {
      vi.useRealTimers()
      server.close().closeAllConnections()
      await mounted.close()
    })
    const here = apiOf({ url: `http://127.0.0.1:${server.address().port}` })
    const now = Date.now()
    vi.useFakeTimers({ toFake: ['Date'], now })
    for (const [seconds, status] of [
      [30, 200],
      [31, 401],
    ]) {
      vi.setSystemTime(now)
      const { token: issued } = await here.as(clerk).read('deals/download-token')
      vi.setSystemTime(now + seconds * 1000)
      expect((await redeem(issued, here)).status).toBe(status)
    }
  })
})

describeWithRedis('on several nodes', (redis) => {
  test('a download token works at any of them, and then at none', async ({ onTestFinished }) => {
    const nodes = [app.twin(), app.twin()]
    onTestFinished(() => Promise.all(nodes.map((node) => node.stop())))
    const env = {
      REDIS_URL: redis.url,
      DOTWIRE_SECRET: 'a secret that is only for tests, and long enough',
    }
    const [one, other] = await Promise.all(
      nodes.map(async (node) => apiOf(await node.serve('start', env))),
    )
    const { token: downloadToken } = await one.as(clerk).read('deals/download-token')
    expect((await other.get('deals/export', { downloadToken })).status).toBe(200)
    expect((await one.get('deals/export', { downloadToken })).status).toBe(401)
  })
})
