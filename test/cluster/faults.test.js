import { afterEach, describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { describeWithRedis } from '../support/redis.js'
import { Session } from '../support/session.js'
import { openDesk, save, useDesk, usePair } from './desk.js'

const desk = useDesk()
const open = useBrowser()

const BANNER = '.dotwire-failure'
const MAY_HAVE_RUN = /the command may have run/

/** Saves twice, and causes the fault while a third command, which has written, is yet to answer. */
async function editUntil(url, key, fault, button) {
  const page = await openDesk(open, url, key)
  await page.save('one')
  await page.save('two')
  const held = desk.hold('three')
  await page.submit('three', button)
  const pid = await held.reached(key)
  await page.fill('#draft', 'typed meanwhile')
  await fault(pid)
  held.release()
  return page
}

async function expectNothingLost(page, key, lines) {
  await page.value('#text').toBe('three')
  await page.save('four')
  await page.save('five')
  await page.text('#lines').toBe(lines)
  await page.value('#draft').toBe('typed meanwhile')
  expect(desk.written(key)).toEqual(['one', 'two', 'three', 'four', 'five'])
  page.socket.forgiveOutage()
}

describeWithRedis('in the middle of a run of edits', (redis) => {
  const { nodes, proxy, start, nodeOf } = usePair(desk, () => ({ REDIS_URL: redis.url }))
  afterEach(() => void (proxy.onFailure = 'answer'))

  test.each([
    ['a command, and the proxy answers 502', 'answer', '#save'],
    ['a command, and the proxy breaks the connection', 'reset', '#save'],
    ['a static command, and the proxy breaks the connection', 'reset', '#write'],
  ])('a process is killed in %s', async (_, onFailure, button) => {
    proxy.onFailure = onFailure
    const key = onFailure + button.slice(1)
    let killed
    const page = await editUntil(proxy.url, key, (pid) => (killed = nodeOf(pid)).stop(), button)
    await page.text(BANNER).toMatch(MAY_HAVE_RUN)
    await expectNothingLost(page, key, 'one two four five')
    await start(killed)
  })

  test('the network changes, and the browser sends its request again', async () => {
    const page = await editUntil(proxy.url, 'cut', () => proxy.cutConnections())
    await page.text(BANNER).toMatch(MAY_HAVE_RUN)
    await expectNothingLost(page, 'cut', 'one two four five')
  })

  test('Redis is flushed', async () => {
    const page = await openDesk(open, proxy.url, 'idle')
    await page.save('one')
    await page.fill('#draft', 'unsent')
    const busy = await editUntil(proxy.url, 'flush', () => redis.call('FLUSHALL'))
    await expectNothingLost(busy, 'flush', 'one two three four five')
    await busy.text('#heard').toBe('one two three four five')

    // Its state is now only at the process that made it, so the other has to ask for it.
    const [{ pid }] = desk.runs('idle')
    proxy.targets = [nodes.find((node) => node.pid !== pid).url]
    await page.save('two').finally(() => (proxy.targets = nodes.map(({ url }) => url)))
    expect(JSON.parse(page.posts.at(-1)).state).toMatchObject({ draft: 'unsent', lines: ['one'] })
    expect(desk.written('idle')).toEqual(['one', 'two'])
  })

  test.each([
    ['stop', 'start'],
    ['freeze', 'thaw'],
  ])('Redis is made to %s, and push resumes when it returns', async (fault, cure) => {
    const socketAt = proxy.passed.length
    for (const node of nodes) node.output = ''
    const page = await editUntil(proxy.url, fault, () => redis[fault]())
    await expectNothingLost(page, fault, 'one two three four five')

    const { target } = proxy.passed.slice(socketAt).find(({ method }) => method === 'UPGRADE')
    const elsewhere = nodes.find(({ url }) => url !== target)
    const colleague = await Session.open(`${elsewhere.url}/?key=${fault}`)
    expect(await save(colleague, 'missed')).toMatchObject({ status: 200 })
    for (const node of nodes) await expect.poll(() => node.output).toMatch(/Redis .* unavailable/)

    await redis[cure]()
    await page.text('#caught-up').toBe('6')
    for (const node of nodes) await expect.poll(() => node.output).toMatch(/Redis .* is back/)
    await save(colleague, 'resumed')
    await page.text('#heard').toMatch(/resumed$/)
    expect(await page.locator(BANNER).count()).toBe(0)
    expect(page.socket.urls).toHaveLength(1)
  })
})

describe('without Redis, in the middle of a run of edits', () => {
  const { nodes, proxy, start, nodeOf } = usePair(desk)

  test.each([
    ['answers 502', () => proxy.url],
    ['passes connections through', () => proxy.passingConnectionsThrough()],
  ])('a process is killed behind a proxy that %s', async (name, urlOf) => {
    const key = name.split(' ')[0]
    let killed
    const page = await editUntil(await urlOf(), key, (pid) => (killed = nodeOf(pid)).stop())
    await page.text(BANNER).toMatch(MAY_HAVE_RUN)
    await expectNothingLost(page, key, 'one two four five')
    await start(killed)
  })

  test('a page that is offline says that it is safe to try again', async () => {
    const page = await openDesk(open, proxy.url, 'offline')
    await page.context().setOffline(true)
    await page.submit('one')
    await page.text(BANNER).toContain('Check the connection and try again.')
    await page.context().setOffline(false)
    await page.save('one')
    expect(desk.written('offline')).toEqual(['one'])
    page.socket.forgiveOutage()
  })

  test('the network changes in front of a single process', async () => {
    proxy.targets = [nodes[0].url]
    const page = await editUntil(proxy.url, 'single', () => proxy.cutConnections(), '#write')
    await page.text(BANNER).toMatch(MAY_HAVE_RUN)
    await expectNothingLost(page, 'single', 'one two four five')
  })
})
