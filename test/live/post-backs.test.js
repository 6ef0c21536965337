import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { RoundRobinProxy } from '../support/proxy.js'
import { Socket } from '../support/socket.js'
import { useOffice } from './office.js'
import { openWatched } from './watch-socket.js'

const app = useOffice({ config: 'limits: { socketMessageBytes: 4000 }' })
const open = useBrowser()

const openDesk = (path, origin = app.url) => openWatched(open, `${origin}/office${path}`)
const postsOverSocket = (page) => page.socket.sent.filter((text) => text.startsWith('{"post"'))

test('commands and static commands go over the socket, under the base path', async () => {
  const page = await openDesk('/?key=plain')
  await page.click('#save')
  await page.text('#count').toBe('1')
  await page.click('#double')
  await page.text('#count').toBe('2')
  expect(page.socket.urls).toEqual([`${app.url.replace('http', 'ws')}/office/?key=plain`])
  expect(postsOverSocket(page)).toHaveLength(2)
  expect(page.posts).toEqual([])
})

test('each kind of outcome has the answer, the trace and the filters that it has over HTTP', async () => {
  async function outcomes(key, connect) {
    const session = await app.visit(undefined, `/?key=${key}`)
    const client = await connect(session)
    const answers = [
      await client.command('save()'),
      await client.command('save()', { patch: { note: 'bad' } }),
      await client.command('save()', { stateId: 'forgotten' }),
      await client.command('fail()'),
      await client.command('approve()'),
      await client.command('go()'),
      await client.call('count = Desk.double(count)', [4]),
      await client.call('count = Desk.double(count)', ['four']),
      await client.post('{'),
    ]
    await expect.poll(() => app.do('traces', { key })).toHaveLength(answers.length)
    const comparable = JSON.stringify(answers, (name, value) => (name === 'stateId' ? '' : value))
    return [JSON.parse(comparable.replaceAll(key, '')), await app.do('traces', { key })]
  }
  const [answers, traces] = await outcomes('over-socket', (session) => Socket.open(session))
  expect([answers, traces]).toEqual(await outcomes('over-http', (session) => session))
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 500, 200, 200, 200, 400, 400])
  expect(answers[4].redirect).toMatch(/^\/office\/sign-in/)
  expect(traces[0]).toEqual(expect.arrayContaining(['Filter', 'CommandExecuted', 'ended']))
})

test('a command’s guard and the token are checked for each post', async () => {
  const socket = await Socket.open(await app.visit('ada', '/?key=guard'))
  expect(await socket.command('approve()')).toMatchObject({ patch: { count: 1 } })
  await app.do('demote', { name: 'ada' })
  expect(await socket.command('approve()')).toMatchObject({ status: 403, error: 'forbidden' })

  const { session } = socket
  const { token } = await app.visit(undefined, '/')
  const save = { command: session.idOf('save()'), shape: session.shape, stateId: session.stateId }
  expect(await socket.post(save, token)).toMatchObject({ status: 403, error: 'stale_token' })
  expect(await app.do('runs', { key: 'guard' })).toBe(1)
})

test('a handshake from another origin is refused', async () => {
  const session = await app.visit('ben', '/')
  const others = ['http://elsewhere.test', 'http://127.0.0.1:1', 'null']
  for (const origin of others) {
    await expect(Socket.open(session, { headers: { origin } })).rejects.toMatchObject({
      status: 403,
      error: 'cross_origin',
    })
  }
})

test('a command sets a cookie that scripts cannot read, and the next one has it', async () => {
  const page = await openDesk('/?key=cookie')
  await page.click('#theme')
  await page.click('#save')
  await page.text('#cookies').toBe('theme=dark')
  const cookies = await page.context().cookies()
  expect(cookies).toContainEqual(expect.objectContaining({ name: 'theme', httpOnly: true }))
  expect(page.socket.frames.join().replace('"cookies":"theme=dark"', '')).not.toContain('dark')
  expect(await app.do('runs', { key: 'cookie' })).toBe(1)
})

test('a command returns a file and keeps its changes, and another redirects', async () => {
  const page = await openDesk('/?key=file')
  await page.fill('#note', 'Žluťoučký')
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')])
  expect(readFileSync(await download.path(), 'utf8')).toBe('Žluťoučký')
  await page.text('#count').toBe('1')
  // Asking for the file must not cost the socket.
  await page.click('#go')
  await page.waitForURL(`${app.url}/office/sign-in?from=desk`)
  expect(postsOverSocket(page)).toHaveLength(2)
  expect(page.posts).toEqual([])
})

test('a redirect by the host’s middleware is followed', async () => {
  const page = await openWatched(open, app.entrance('cy', '/?key=closed&closed=1'))
  await app.do('revoke', { name: 'cy' })
  await page.click('#save')
  await page.waitForURL(`${app.url}/gate`)
  expect(await app.do('runs', { key: 'closed' })).toBe(0)
})

test('a postback that is too large for the socket goes over HTTP', async () => {
  const page = await openDesk('/?key=large')
  await page.fill('#note', 'ž'.repeat(2000))
  await page.click('#save')
  await page.text('#count').toBe('1')
  expect([page.posts.length, postsOverSocket(page).length, page.socket.closed]).toEqual([1, 0, 0])
})

test('where sockets do not get through, commands go over HTTP and the page is online', async () => {
  let attempts = 0
  const before = (page) => page.routeWebSocket(/./, (socket) => (attempts++, socket.close()))
  const page = await open(`${app.url}/office/?key=blocked`, { before })
  await expect.poll(() => attempts).toBeGreaterThan(1)
  await page.click('#save')
  await page.text('#count').toBe('1')
  await page.text('#online').toBe('true')
  expect(page.posts).toHaveLength(1)
})

test('a command whose socket breaks is not sent again, and the user is told that it may have run', async () => {
  const proxy = await new RoundRobinProxy().listen([app.url])
  onTestFinished(() => proxy.close())
  const page = await openDesk('/?key=broken', proxy.url)
  await page.fill('#note', 'kept')
  await page.click('#slowly')
  await expect.poll(() => app.do('runs', { key: 'broken' })).toBe(1)
  proxy.cutConnections()
  await page.text('.dotwire-failure').toContain('the command may have run')
  await app.do('release')

  await page.socket.count('maxBytes').toBeGreaterThan(1)
  await page.click('#save')
  await page.text('#count').toBe('1')
  await page.value('#note').toBe('kept')
  expect(await app.do('runs', { key: 'broken' })).toBe(2)
  // The second may be sent twice: the first has used up the cached state that it names.
  const [broken, ...later] = postsOverSocket(page).map((text) => /"command":"[^"]+"/.exec(text)[0])
  expect(new Set(later).size).toBe(1)
  expect(later).not.toContain(broken)
  expect(page.posts).toEqual([])
  page.socket.forgiveOutage()
})

test('each page of an SPA that has commands has a socket of its own', async () => {
  const page = await openDesk('/spa/desk?key=spa-first')
  await page.click('#to-text')
  await page.text('h1').toBe('Text')
  await expect.poll(() => page.socket.closed).toBe(1)
  await page.click('#to-desk')
  await page.socket.count('maxBytes').toBe(2)
  await page.click('#save')
  await page.text('#count').toBe('1')
  expect(await app.do('runs', { key: 'spa-second' })).toBe(1)
  expect(page.posts).toEqual([])
})

test('a browser that has lost its cookies goes on with its next command', async () => {
  const proxy = await new RoundRobinProxy().listen([app.url])
  onTestFinished(() => proxy.close())
  const page = await openDesk('/?key=cleared', proxy.url)
  await page.context().clearCookies()
  proxy.cutConnections()
  await expect.poll(() => page.problems.join()).toMatch(/WebSocket.*403/)
  await page.click('#save')
  await page.text('#count').toBe('1')
  page.socket.forgiveOutage()
})

test('a page notices that the server is away, and its first command after a restart works', async () => {
  const page = await openDesk('/?key=restart')
  await page.fill('#note', 'kept')
  await app.stop()
  await page.text('#online').toBe('false')
  await app.start()
  await page.evaluate(() => dispatchEvent(new Event('focus')))
  await page.socket.count('maxBytes').toBeGreaterThan(1)
  await page.text('#online').toBe('true')
  await page.click('#save')
  await page.text('#count').toBe('1')
  await page.value('#note').toBe('kept')
  expect(page.posts).toEqual([])
  page.socket.forgiveOutage()
})

test('a good token on a socket does not vouch for a later bad one', async () => {
  const socket = await Socket.open(await app.visit(undefined, '/?key=tokens'))
  onTestFinished(() => socket.close())
  const { session } = socket
  const save = { command: session.idOf('save()'), shape: session.shape, state: session.state }
  expect(await socket.post(save)).toMatchObject({ status: 200 })
  for (const token of ['x'.repeat(27), '', 'x'.repeat(27)]) {
    expect(await socket.post(save, token)).toMatchObject({ error: 'stale_token' })
  }
  expect(await socket.post(save)).toMatchObject({ status: 200 })
})
