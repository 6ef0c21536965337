import { rmSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterEach, expect, test } from 'vitest'
import { dotwire } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { describeWithRedis } from '../support/redis.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { openDesk, save, useDesk } from './desk.js'

const desk = useDesk()
const open = useBrowser()
const mend = () => rmSync(join(desk.root, 'broken'), { force: true })
afterEach(async () => {
  mend()
  await desk.stop()
  await desk.ended
})

const serve = (env = {}, app = desk) => app.serve('start', env, ['--workers', '2'])
const slowly = { timeout: 40_000 }

/** Each on a connection of its own, since those are what the workers share out. */
async function workersOf({ url }) {
  const pids = new Set()
  for (let count = 0; count < 4; count++) {
    const response = await new Promise((resolve, reject) =>
      get(url, { agent: false }, resolve).on('error', reject),
    )
    pids.add(Number(/"pid":(\d+)/.exec(await text(response))[1]))
  }
  return [...pids]
}

/** Two connections in a row, which go to both workers. */
async function socketsAt({ url }, key) {
  const session = await Session.open(`${url}/?key=${key}`, { connection: 'close' })
  const sockets = [await Socket.open(session), await Socket.open(session)]
  for (const socket of sockets) await socket.subscribe()
  return sockets
}

test('workers share the port, pushes and claims, without Redis', async () => {
  await serve()
  const workers = await workersOf(desk)
  expect(workers).toHaveLength(2)
  expect(workers).not.toContain(desk.pid)
  expect(desk.output.match(/listening on/g)).toHaveLength(1)

  const sockets = await socketsAt(desk, 'push')
  const { session } = sockets[0]
  const texts = ['one', 'two', 'three', 'four']
  for (const text of texts) {
    await save(session, text)
    for (const socket of sockets) expect(await socket.next('push')).toMatchObject({ body: text })
  }
  expect(new Set(desk.runs('push').map(({ pid }) => pid))).toEqual(new Set(workers))

  const message = { call: session.idOf('writer.write'), args: ['copy', 'x'] }
  const send = () => session.post(message, { 'x-dotwire-id': '0.5' })
  const answers = [await send(), await send(), await send()]
  expect(answers.map(({ error }) => error)).toEqual([undefined, 'repeated', 'repeated'])
  expect(desk.runs('copy')).toHaveLength(1)
})

test('a worker that dies in a command is replaced, and the page goes on', async () => {
  await serve()
  const before = await workersOf(desk)
  const page = await openDesk(open, desk.url, 'death')
  await page.save('one')
  const held = desk.hold('two')
  await page.submit('two')
  process.kill(await held.reached('death'), 'SIGKILL')
  held.release()

  await page.text('.dotwire-failure').toMatch(/may have run/)
  await page.save('three')
  expect(desk.written('death')).toEqual(['one', 'two', 'three'])
  await expect
    .poll(async () => new Set([...before, ...(await workersOf(desk))]).size, slowly)
    .toBe(3)
  expect(desk.output).toMatch(/Worker \d ended with SIGKILL/)
  page.socket.forgiveOutage()
})

test('while every worker is dead, connections wait for the next', async () => {
  await serve()
  const before = await workersOf(desk)
  for (const pid of before) process.kill(pid, 'SIGKILL')
  expect((await workersOf(desk)).filter((pid) => before.includes(pid))).toEqual([])
})

test('a replacement that cannot start is tried again, while the other worker serves', async () => {
  await serve()
  const [killed, other] = await workersOf(desk)
  desk.write({ broken: '' })
  process.kill(killed, 'SIGKILL')
  await expect.poll(() => desk.output, slowly).toContain('The database is away.')
  expect(await workersOf(desk)).toEqual([other])
  mend()
  await expect.poll(() => workersOf(desk), slowly).toHaveLength(2)
})

test('when no worker is left and none can start, the server ends', async () => {
  await serve()
  const workers = await workersOf(desk)
  desk.write({ broken: '' })
  for (const pid of workers) process.kill(pid, 'SIGKILL')
  expect(await desk.ended).toBe(1)
  expect(desk.output).toContain('The database is away.')
})

test('an error at the start is printed once', async () => {
  desk.write({ broken: '' })
  const { status, stdout, stderr } = await dotwire(
    ['start', desk.root, '--port', '0', '--workers', '2'],
    { env: { ...process.env, REDIS_URL: '' } },
  )
  expect(status).toBe(1)
  expect(stderr.match(/The database is away/g)).toHaveLength(1)
  expect(stderr).toContain('dotwire.config.ts')
  expect(stdout).not.toContain('listening')
})

test.each(['0', '1.5', 'many', '', '257'])('--workers "%s" is refused', async (count) => {
  const { status, stderr } = await dotwire(['start', desk.root, '--workers', count])
  expect(status).toBe(2)
  expect(stderr).toContain(`--workers must be a number from 1 to 256, not "${count}".`)
})

describeWithRedis('workers on two nodes', (redis) => {
  test('each hear a push once', async () => {
    const other = desk.twin()
    try {
      await Promise.all([desk, other].map((node) => serve({ REDIS_URL: redis.url }, node)))
      const sockets = [...(await socketsAt(desk, 'nodes')), ...(await socketsAt(other, 'nodes'))]
      for (const [index, { session }] of sockets.entries()) {
        await save(session, `${index}`)
        for (const socket of sockets) expect((await socket.next('push')).body).toBe(`${index}`)
      }
    } finally {
      await other.stop()
    }
  })
})
