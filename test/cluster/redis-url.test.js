import { afterEach, expect, test } from 'vitest'
import { dotwire } from '../support/app.js'
import { describeWithRedis, RedisServer } from '../support/redis.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { save, useDesk } from './desk.js'

const desk = useDesk()
afterEach(() => desk.stop())

async function expectPagesToWork() {
  const socket = await Socket.open(await Session.open(`${desk.url}/?key=any`))
  await socket.subscribe()
  expect(await save(socket.session, 'fine')).toMatchObject({ status: 200 })
  expect(await socket.next('push')).toMatchObject({ body: 'fine' })
  return socket
}

test.each([
  ['has no scheme', 'hush@127.0.0.1:1', []],
  ['has another scheme', 'http://:hush@127.0.0.1:1', []],
  ['names no database', 'redis://:hush@127.0.0.1:1/first', []],
  ['has a bare % in its password', 'redis://:hush%@127.0.0.1:1', []],
  ['has a bare # in its password', 'redis://127.0.0.1:1#hush@127.0.0.1:1', []],
  ['has a bare ? in its password', 'redis://127.0.0.1:1?hush@127.0.0.1:1', []],
  ['is wrong for workers', 'hush', ['--workers', '2']],
])('a REDIS_URL that %s stops the start, and is not quoted', async (_, REDIS_URL, flags) => {
  const { status, stdout, stderr } = await dotwire(['start', desk.root, '--port', '0', ...flags], {
    env: { ...process.env, REDIS_URL },
    timeout: 30_000,
  })
  expect(status).toBe(1)
  expect(stderr).toMatch(/^dotwire: REDIS_URL must look like redis:.*\n$/)
  expect(stdout + stderr).not.toContain('hush')
})

describeWithRedis('a Redis that', (redis) => {
  test('is away at the start is reported once, and used when it comes', async () => {
    const late = new RedisServer()
    await late.start()
    await late.stop()
    await desk.serve('start', { REDIS_URL: late.url })
    const socket = await expectPagesToWork()
    await late.start()
    try {
      await socket.next('gap')
      await Session.open(desk.url)
      await expect.poll(() => late.call('KEYS', '*:state:*')).not.toEqual([])
      expect(desk.output.match(/Redis at 127\.0\.0\.1:\d+ is unavailable/g)).toHaveLength(1)
      expect(desk.output).toContain('ECONNREFUSED')
      expect(desk.output).not.toContain('hush')
    } finally {
      await late.stop()
    }
  })

  test.each([
    ['has another password', () => redis.url.replace('hush', 'hush-not'), 'WRONGPASS'],
    ['wants a password', () => `redis://127.0.0.1:${redis.port}`, 'NOAUTH'],
    ['has no such database', () => `${redis.url}/99`, 'DB index is out of range'],
  ])('%s is reported without the password, and pages work', async (_, urlOf, reason) => {
    await desk.serve('start', { REDIS_URL: urlOf() })
    await expect.poll(() => desk.output).toContain(reason)
    await expectPagesToWork()
    expect(desk.output).not.toContain('hush')
  })

  test('is full is reported once, without the state, and pages work', async () => {
    await redis.call('CONFIG', 'SET', 'maxmemory', '1')
    await desk.serve('start', { REDIS_URL: redis.url })
    await expectPagesToWork()
    await expectPagesToWork()
    await expect.poll(() => desk.output.match(/refuses a command/g)).toHaveLength(1)
    expect(desk.output).toContain('OOM')
    expect(desk.output).not.toContain('caughtUpTo')
    await redis.call('CONFIG', 'SET', 'maxmemory', '0')
  })

  test('is frozen does not keep the server from stopping', async () => {
    await desk.serve('start', { REDIS_URL: redis.url })
    redis.freeze()
    await desk.stop('SIGTERM')
    redis.thaw()
    expect(await desk.ended).toBe(0)
  })
})
