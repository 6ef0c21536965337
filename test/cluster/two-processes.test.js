import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { describeWithRedis } from '../support/redis.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { openDesk, save, useDesk, usePair } from './desk.js'

const desk = useDesk()
const open = useBrowser()

const wholeStatesIn = ({ posts }) => posts.filter((body) => body?.includes('"state":'))
const pidsOf = (list) => new Set(list.map(({ pid }) => pid))
const at = (session, { url }) =>
  Object.assign(session, { url: url + session.url.replace(/^http:..[^/]+/, '') })

describeWithRedis('two processes behind a round-robin proxy', (redis) => {
  const limits = { cacheBytes: 100_000, socketMessagesPerSecond: 20 }
  const env = () => ({ REDIS_URL: redis.url, LIMITS: JSON.stringify(limits) })
  const { nodes, proxy } = usePair(desk, env)
  const [first, second] = nodes
  const keysLike = (pattern) => redis.call('KEYS', `dotwire:*:${pattern}`)

  test("take turns at one page's postbacks, and push to it whichever has its socket", async () => {
    const page = await openDesk(open, proxy.url, 'turns')
    const texts = ['one', 'two', 'three', 'four', 'five', 'six']
    for (const [index, text] of texts.entries()) {
      await page.save(text)
      await page.text('#heard').toBe(texts.slice(0, index + 1).join(' '))
    }
    await page.text('#lines').toBe(texts.join(' '))
    expect(desk.written('turns')).toEqual(texts)
    expect(pidsOf(desk.runs('turns'))).toEqual(pidsOf(nodes))
    expect(page.socket.urls).toHaveLength(1)
    expect(wholeStatesIn(page)).toEqual([])
  })

  test('one takes an upload, the other reads it, and the first sends the file that it returns', async () => {
    const page = await openDesk(open, proxy.url, 'files')
    proxy.passed.length = 0
    expect(await page.shout('quiet')).toBe('QUIET')
    const [upload, command, download] = proxy.passed
    expect(proxy.passed.map(({ method }) => method)).toEqual(['POST', 'POST', 'GET'])
    expect(command.target).not.toBe(upload.target)
    expect(download.target).not.toBe(command.target)
    await expect.poll(() => readdirSync(join(desk.root, 'data/files'))).toEqual([])
  })

  test('a cached state serves the other process, and only its own browser', async () => {
    const session = await Session.open(`${first.url}/?key=cache`)
    const stranger = await Session.open(`${second.url}/?key=cache`)
    expect(await stranger.command('save()', { stateId: session.stateId })).toHaveProperty('miss')
    expect(await at(session, second).command('save()')).toHaveProperty('stateId')
    expect(desk.runs('cache')).toMatchObject([{ pid: second.pid }])
  })

  test('Redis keeps the newest states within limits.cacheBytes, and every key expires', async () => {
    const sessions = []
    for (let count = 0; count < 30; count++) {
      const session = await Session.open(`${first.url}/?key=bytes`)
      await session.command('save()', { state: { ...session.state, draft: 'x'.repeat(10_000) } })
      sessions.push(session)
    }
    // Its claim follows the last state on one connection, so that state is stored by then.
    await sessions[0].post({ call: 'none', args: [] }, { 'x-dotwire-id': 'last' })

    const states = await redis.call('MGET', ...(await keysLike('state:*')))
    expect(states.join('').length).toBeGreaterThan(80_000)
    expect(states.join('').length).toBeLessThan(100_000)
    for (const key of await keysLike('*')) expect(await redis.call('TTL', key), key).not.toBe(-1)
    expect(await at(sessions[0], second).command('save()')).toHaveProperty('miss')
    expect(await at(sessions[29], second).command('save()')).toHaveProperty('stateId')
  })

  test("a browser's messages at both count against one rate", async () => {
    const session = await Session.open(`${first.url}/?key=rate`)
    const here = await Socket.open(session)
    const there = await Socket.open(at(session, second))
    const key = (await keysLike('states'))[0].replace(
      /states$/,
      `rate:socket ${session.headers.cookie.split('=')[1]}`,
    )
    // A window that does not end, however slow the machine is.
    await redis.call('SET', key, 1, 'EX', 600)
    for (let count = 1; count < 20; count++) await (count % 2 ? here : there).subscribe()
    await expect(there.subscribe()).rejects.toThrow('limits.socketMessagesPerSecond')
    await here.close()
  })

  test('a copy of a request is refused by either process', async () => {
    const session = await Session.open(`${first.url}/?key=copy`)
    const send = (node) =>
      at(session, node).command('save()', { state: session.state }, { 'x-dotwire-id': '0.5' })
    expect(await send(first)).toMatchObject({ status: 200 })
    for (const node of nodes) expect(await send(node)).toMatchObject({ error: 'repeated' })
    expect(desk.runs('copy')).toHaveLength(1)
  })

  test('an app with another secret hears nothing of theirs', async () => {
    const other = await desk.twin().serve('start', { ...env(), DOTWIRE_SECRET: 'x'.repeat(40) })
    try {
      const sessions = [first, second, other].map(({ url }) => Session.open(`${url}/?key=apart`))
      const [, ours, theirs] = await Promise.all(sessions.map(async (s) => Socket.open(await s)))
      await Promise.all([ours.subscribe(), theirs.subscribe()])
      await save(await sessions[0], 'ours')
      expect(await ours.next('push')).toMatchObject({ body: 'ours' })
      await save(theirs.session, 'theirs')
      expect(await theirs.next('push')).toMatchObject({ body: 'theirs' })
    } finally {
      await other.stop()
    }
  })
})

describe("two processes without Redis, and with the app's own file store", () => {
  const objects = new Map()
  const stored = []
  async function answer(request, response) {
    const key = request.url.slice(1)
    if (!key) return response.end(JSON.stringify([...objects].map(([k, v]) => [k, v.length])))
    if (request.method === 'DELETE') objects.delete(key)
    if (request.method === 'PUT') {
      objects.set(key, await buffer(request))
      stored.push(objects.get(key).toString())
    }
    response.writeHead(objects.has(key) ? 200 : 404).end(objects.get(key))
  }
  const bucket = createServer((request, response) => void answer(request, response))
  beforeAll(() => once(bucket.listen(0, '127.0.0.1'), 'listening'))
  afterAll(() => void bucket.close())
  const { nodes, proxy } = usePair(desk, () => ({
    BUCKET: `http://127.0.0.1:${bucket.address().port}`,
  }))

  test('serve uploads and returned files from that store', async () => {
    const page = await openDesk(open, proxy.url, 'bucket')
    proxy.passed.length = 0
    expect(await page.shout('far away')).toBe('FAR AWAY')
    expect(new Set(proxy.passed.map(({ target }) => target)).size).toBe(2)
    expect(stored).toEqual(expect.arrayContaining(['far away', 'FAR AWAY']))
    await expect.poll(() => objects.size).toBe(0)
    const folder = join(desk.root, 'data/files')
    expect(existsSync(folder) ? readdirSync(folder) : []).toEqual([])
  })

  test('serve postbacks, for which the page sends its whole state again', async () => {
    const page = await openDesk(open, proxy.url, 'alone')
    const texts = ['one', 'two', 'three', 'four']
    for (const [index, text] of texts.entries()) {
      // In strict turns, the state that follows a miss would always reach the same process.
      proxy.targets = [nodes[index % 2].url]
      await page.save(text)
    }
    await page.text('#lines').toBe(texts.join(' '))
    expect(desk.runs('alone')).toMatchObject(
      texts.map((text, index) => ({ text, pid: nodes[index % 2].pid })),
    )
    expect(wholeStatesIn(page).length).toBeGreaterThanOrEqual(3)
  })
})
