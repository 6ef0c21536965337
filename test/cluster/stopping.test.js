import { once } from 'node:events'
import { get } from 'node:http'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { describe, expect, test } from 'vitest'
import { CLOSE_CODES } from '../../dist/common/live-protocol.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { openDesk, save, useDesk, usePair } from './desk.js'

const desk = useDesk({ postBacksOverSocket: true })
const open = useBrowser()

/** Far beyond the test's own time, so a server that waits for it fails the test. */
const PATIENT = { LIMITS: '{ "drainSeconds": 600 }' }

const connectTo = ({ url }) => connect(Number(new URL(url).port), '127.0.0.1')

async function isListening(app) {
  const socket = connectTo(app)
  const isOpen = await once(socket, 'connect').catch(() => false)
  socket.destroy()
  return Boolean(isOpen)
}

async function terminate(app) {
  process.kill(app.pid, 'SIGTERM')
  await expect.poll(() => isListening(app)).toBe(false)
}

describe.each([
  ['one process', [], 1],
  ['workers', ['--workers', '2'], 2],
])('SIGTERM to %s', (_, flags, processes) => {
  test('lets commands finish, over HTTP and over a socket, and waits for nothing idle', async () => {
    await desk.serve('start', PATIENT, flags)
    const key = `drain${processes}`
    const session = await Session.open(`${desk.url}/?key=${key}`)
    const [idle, busy] = [await Socket.open(session), await Socket.open(session)]
    await once(
      connectTo(desk).on('error', () => {}),
      'connect',
    )
    const holds = [desk.hold('http'), desk.hold('socket')]
    const answers = Promise.all([save(session, 'http'), save(busy, 'socket')])
    for (const hold of holds) await hold.reached(key)

    await terminate(desk)
    expect(await idle.closed).toMatchObject({ code: CLOSE_CODES.stopping })
    expect(await save(busy, 'late')).toEqual({ declined: true })
    expect(desk.output.split('The journal is closed.').length - 1).toBeLessThan(processes)
    for (const hold of holds) hold.release()

    expect(await answers).toMatchObject([{ status: 200 }, { status: 200 }])
    expect(await busy.closed).toMatchObject({ code: CLOSE_CODES.stopping })
    expect(await desk.ended).toBe(0)
    expect(desk.output).toContain('The journal is closed.')
    expect(desk.written(key).toSorted((a, b) => a.localeCompare(b))).toEqual(['http', 'socket'])
  })

  test('lets a slow reader have the whole of a large page', async () => {
    await desk.serve('start', PATIENT, flags)
    const [response] = await once(get(`${desk.url}/large`, { agent: false }), 'response')
    const witness = await Socket.open(await Session.open(desk.url))
    await terminate(desk)
    await witness.closed
    expect((await text(response)).trimEnd().slice(-7)).toBe('</html>')
    expect(await desk.ended).toBe(0)
  })

  test('gives up on a command after limits.drainSeconds, and still disposes', async () => {
    await desk.serve('start', { LIMITS: '{ "drainSeconds": 1 }' }, flags)
    const key = `stuck${processes}`
    const held = desk.hold('stuck')
    const answer = save(await Session.open(`${desk.url}/?key=${key}`), 'stuck').catch(() => 'cut')
    await held.reached(key)
    await terminate(desk)
    await desk.ended
    held.release()
    expect(await answer).toBe('cut')
    expect(desk.output).toMatch(/1 of its requests unfinished.*limits\.drainSeconds is 1/s)
    expect(desk.output).toContain('The journal is closed.')
  })
})

test('a command whose sender has left is waited for too', async () => {
  await desk.serve('start', PATIENT)
  const socket = await Socket.open(await Session.open(`${desk.url}/?key=left`))
  const held = desk.hold('left')
  save(socket, 'left').catch(() => {})
  await held.reached('left')
  await socket.close()
  await terminate(desk)
  expect(desk.output).not.toContain('The journal is closed.')
  held.release()
  expect(await desk.ended).toBe(0)
  expect(desk.output).toContain('The journal is closed.')
  expect(desk.output).not.toContain('unfinished')
})

describe('a page that posts over its socket, behind a proxy', () => {
  const { proxy, start, nodeOf } = usePair(desk, () => PATIENT)

  test.each([
    ['SIGTERM', 'one two three', []],
    ['SIGKILL', 'one three', [expect.stringMatching(/may have run/)]],
  ])('moves to the other process after a %s in a command', async (signal, lines, banners) => {
    const page = await openDesk(open, proxy.url, signal)
    await page.save('one')
    const held = desk.hold('two')
    await page.submit('two')
    const node = nodeOf(await held.reached(signal))
    await page.fill('#draft', 'typed meanwhile')
    await (signal === 'SIGTERM' ? terminate(node) : node.stop())
    held.release()
    await node.ended
    await page.texts('.dotwire-failure').toEqual(banners)

    await page.socket.count().toBe(2)
    await page.save('three')
    await page.text('#lines').toBe(lines)
    await page.text('#heard').toMatch(/three$/)
    await page.value('#draft').toBe('typed meanwhile')
    expect(desk.written(signal)).toEqual(['one', 'two', 'three'])
    expect(page.posts.filter(Boolean)).toEqual([])
    page.socket.forgiveOutage()
    await start(node)
  })
})
