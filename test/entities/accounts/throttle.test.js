import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../../support/app.js'
import { describeWithRedis } from '../../support/redis.js'
import { ENV, tryLogin } from './support.js'

// The provider spares these hundreds of attempts the time of hashing.
const app = new App({
  'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { defineEntities, IUserProvider } from 'dotwire/entities'

export default defineApp({
  trustProxy: 'loopback',
  entities: defineEntities((model) => {
    model.settings({ users: 'external' }).entity('Note').field('id', { type: 'int' })
  }),
  services(services) {
    const provider: IUserProvider = {
      verify: (id, password) => (password === 'right' ? { id } : undefined),
      find: (id) => ({ id }),
    }
    services.addSingleton(IUserProvider, { useValue: provider })
  },
})`,
})
beforeAll(async () => (await app.build()).serve('start', ENV, ['--workers', '2']))
afterAll(() => app.remove())

const attempt = (name, password, address, node = app) =>
  tryLogin(node, name, password, { 'x-forwarded-for': address })

/** How many of the attempts got each status. */
async function tally(count, send) {
  const counts = {}
  for (const { status } of await Promise.all(
    Array.from({ length: count }, (_, index) => send(index)),
  ))
    counts[status] = (counts[status] ?? 0) + 1
  return counts
}

test('ten failures for a name from one address shut that pair out, even in parallel', async () => {
  const spelt = (index) => (index % 2 ? 'ann' : 'ANN')
  expect(await tally(15, (index) => attempt(spelt(index), 'wrong', '192.0.2.1'))).toEqual({
    401: 10,
    429: 5,
  })
  const { status, headers, body } = await attempt('ann', 'right', '192.0.2.1')
  expect([status, headers.get('retry-after'), body.errorCode]).toEqual([
    429,
    '60',
    'too_many_attempts',
  ])
  expect((await attempt('ann', 'right', '192.0.2.2')).status).toBe(200)
})

test('successes do not count', async () => {
  for (let count = 0; count < 70; count++)
    expect((await attempt('bob', 'right', '192.0.2.3')).status).toBe(200)
})

test('one network cannot try many names', async () => {
  const send = (index) => attempt(`user${index}`, 'wrong', `2001:db8::${index + 1}`)
  expect(await tally(65, send)).toEqual({ 401: 60, 429: 5 })
  expect((await attempt('cat', 'right', '2001:db8:0:1::1')).status).toBe(200)
})

test('many addresses cannot try one name, nor shut its user out where they have signed in', async () => {
  await attempt('dan', 'right', '192.0.2.4')
  const send = (index) => attempt('dan', 'wrong', `198.51.100.${index}`)
  expect(await tally(35, send)).toEqual({ 401: 30, 429: 5 })
  expect((await attempt('dan', 'right', '192.0.2.4')).status).toBe(200)
})

describeWithRedis('two nodes', (redis) => {
  const nodes = [app.twin(), app.twin()]
  beforeAll(() =>
    Promise.all(nodes.map((it) => it.serve('start', { ...ENV, REDIS_URL: redis.url }))),
  )
  afterAll(() => Promise.all(nodes.map((it) => it.stop())))

  test('count failures together, and no successes', async () => {
    const send = (password) => (index) => attempt('eve', password, '192.0.2.5', nodes[index % 2])
    expect(await tally(8, send('right'))).toEqual({ 200: 8 })
    expect(await tally(14, send('wrong'))).toEqual({ 401: 10, 429: 4 })
  })
})
