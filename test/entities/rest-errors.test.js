import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { App, useApp } from '../support/app.js'
import { createDatabase, describeOn } from '../support/databases.js'
import { startProxy } from './support/database-proxy.js'
import { apiOf, TRADE } from './support/api.js'

const app = useApp(TRADE)
const api = apiOf(app)
const journal = () => api.run(({ journal }) => journal.entries.splice(0))

const linesOf = ({ headers }) =>
  app.output
    .split('\n')
    .filter((line) => line.includes(headers.get('x-request-id')) && line.endsWith('}'))
    .map((line) => JSON.parse(line))

describe('the error table', () => {
  test.each([
    ['business', 400, 'retired', 'This product is retired.', 'info', []],
    ['validation', 422, 'invalid', 'Some values are not valid.', 'info', []],
    ['unauthorized', 401, 'unauthenticated', 'Sign in to do this.', 'warn', []],
    ['forbidden', 403, 'forbidden', 'Ask a manager.', 'warn', []],
    [
      'violation',
      403,
      'forbidden',
      'You are not allowed to do this.',
      'error',
      ['tampering: The price was forged.'],
    ],
    ['missing', 404, 'not_found', 'The record does not exist.', 'info', []],
    ['conflict', 409, 'conflict', 'It is on order.', 'warn', []],
    ['precondition', 412, 'stale_version', expect.stringContaining('Someone else'), 'warn', []],
    [
      'crash',
      500,
      'server_error',
      'The server could not complete the request.',
      'error',
      ['serverError: The password is hunter2.'],
    ],
  ])(
    '%s is a %i, and undoes the write',
    async (name, status, errorCode, detail, level, incidents) => {
      const answer = await api.post('products', { name })
      expect(answer).toMatchObject({ status, body: { status, errorCode, detail } })
      expect(JSON.stringify(answer.body)).not.toMatch(/hunter2|forged|stack/)
      await expect.poll(() => linesOf(answer)[0]?.level).toBe(level)
      expect(await journal()).toEqual(incidents)
      expect([await api.list('products'), await api.list('categories')]).toEqual([[], []])
    },
  )

  test('a thrown ValidationError has its fields', async () => {
    expect((await api.post('products', { name: 'validation' })).body.errors).toEqual({
      price: ['Too cheap.'],
    })
  })

  test("messages are in the caller's language", async () => {
    const czech = { 'accept-language': 'cs' }
    expect((await api.get('customers/1', undefined, czech)).body.detail).toBe('Záznam neexistuje.')
    expect((await api.post('products', { name: 'business' }, czech)).body.detail).toBe(
      'Tento výrobek už nevedeme.',
    )
    expect(
      (await api.post('tables', { order: 'a', select: 0, email: 'x' }, czech)).body.errors,
    ).toEqual({
      select: ['Select musí být aspoň 1.'],
      email: ['To není adresa.'],
    })
  })

  test("the log names the route, and not the row's key", async () => {
    const answer = await api.get('tables/private-key')
    await expect.poll(() => linesOf(answer).at(-1)?.msg).toBe('GET /api/tables/{id}')
    expect(app.output).not.toContain('private-key')
  })
})

describe('access', () => {
  const REQUESTS = [
    ['GET', ''],
    ['GET', '?count=true&filter=nothing'],
    ['GET', '/1'],
    ['GET', '/1/customer'],
    ['POST', ''],
    ['POST', '/query'],
    ['POST', '/bulk'],
    ['POST', '/bulk-delete'],
    ['POST', '/1/restore'],
    ['PUT', '/1'],
    ['PUT', '/1/code'],
    ['PATCH', '/1'],
    ['DELETE', '/1'],
  ]

  test.each(REQUESTS)(
    'an entity that is not public answers nobody: %s %s',
    async (method, path) => {
      expect((await api.send(method, `vaults${path}`)).status).toBe(401)
      expect((await api.as({ id: 'u1' }).send(method, `vaults${path}`)).status).toBe(403)
    },
  )

  test('the log names the permission that a user lacks, and the answer does not', async () => {
    const answer = await api.as({ id: 'u1' }).send('DELETE', 'vaults/1')
    await expect.poll(() => linesOf(answer)[0]?.msg).toContain('TABLE_Vault_DELETE_SYSTEM')
    expect(JSON.stringify(answer.body)).not.toContain('TABLE_')
  })

  test('whoever may create but not read gets only the key', async () => {
    const row = await api.create('notes', { text: 'Hello' })
    expect(Object.keys(row)).toEqual(['id'])
    expect((await api.as({ id: 'u1' }).read(`notes/${row.id}`)).text).toBe('Hello')
  })

  test('an operation that the entity does not offer is a 405', async () => {
    const { status, headers } = await api.post('reports', {})
    expect([status, headers.get('allow')]).toEqual([405, 'GET, HEAD'])
    expect((await api.delete('customers')).headers.get('allow')).toBe('GET, HEAD, POST')
  })

  test.each([
    'customers/x',
    'customers/99999999999',
    'customers/%ff',
    'customers/1/orders',
    'customers/1/2/3',
  ])('%s is a 404', async (path) => {
    expect((await api.get(path)).body.errorCode).toBe('not_found')
  })

  test('a body has to be JSON', async () => {
    expect((await api.post('tags', '{}', { 'content-type': 'text/plain' })).status).toBe(415)
  })
})

describe('other origins', () => {
  const [friend, stranger] = ['https://friend.example', 'https://stranger.example']
  const allowed = ({ headers }) => headers.get('access-control-allow-origin')

  test('only those that the model names may read answers', async () => {
    const preflight = (origin) =>
      api.send('OPTIONS', 'vaults/1', undefined, {
        origin,
        'access-control-request-method': 'PATCH',
      })
    expect([(await preflight(friend)).status, allowed(await preflight(friend))]).toEqual([
      204,
      friend,
    ])
    expect(allowed(await preflight(stranger))).toBeNull()
    expect(allowed(await api.get('vaults', undefined, { origin: friend }))).toBe(friend)
  })

  test('only those may write', async () => {
    expect((await api.post('tags', { label: 'a' }, { origin: stranger })).body.errorCode).toBe(
      'cross_origin',
    )
    expect(
      (await api.post('orders/1/restore', undefined, { 'sec-fetch-site': 'cross-site' })).status,
    ).toBe(403)
    expect((await api.post('tags', { label: 'b' }, { origin: friend })).status).toBe(201)
    expect(await api.list('tags', { select: 'label' })).toEqual([{ label: 'b' }])
  })
})

describe("the app's guards", () => {
  const guarded = useApp({
    'model.json': JSON.stringify({
      entities: [{ name: 'Tag', access: 'public', properties: [{ name: 'Label' }] }],
    }),
    'dotwire.config.ts': `
      import express from 'express'
      import { Authorize, defineApp } from 'dotwire'
      export default defineApp({
        signInUrl: '/sign-in',
        filters: [Authorize({ roles: 'staff' })],
        middleware: [
          express.json(),
          (request, _response, next) => {
            if (request.get('x-user')) request.user = JSON.parse(request.get('x-user')!)
            next()
          },
        ],
      })`,
  })

  test('cover the API, but not the probes', async () => {
    const client = apiOf(guarded)
    expect((await client.get('tags')).status).toBe(401)
    expect((await client.as({ id: 1 }).get('tags')).status).toBe(403)
    expect(
      (await client.as({ id: 1, roles: ['staff'] }).create('tags', { label: 'a' })).label,
    ).toBe('a')
    expect((await client.get('/health')).status).toBe(200)
  })
})

describeOn('postgresql', 'when the database is gone', () => {
  const served = new App({
    'model.json': JSON.stringify({ entities: [{ name: 'Tag', access: 'public' }] }),
  })
  let database, proxy
  beforeAll(async () => {
    database = await createDatabase('postgresql')
    proxy = await startProxy(database.url)
    await (await served.build()).serve('start', { DATABASE_URL: proxy.url })
  })
  afterAll(async () => {
    await served.remove()
    await proxy.close()
    await database.drop()
  })

  test('the app is healthy but not ready, until it is back', async () => {
    const client = apiOf(served)
    expect(await client.get('/ready')).toMatchObject({ status: 200, body: { Status: 'Ready' } })
    proxy.cut(true)
    expect((await client.get('/ready')).status).toBe(503)
    expect((await client.get('tags')).status).toBe(500)
    expect(await client.get('/health')).toMatchObject({ status: 200, body: { Status: 'Healthy' } })
    proxy.cut(false)
    expect(await client.list('tags')).toEqual([])
  })
})
