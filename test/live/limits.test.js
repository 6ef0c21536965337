import { afterEach, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { openWatched } from './watch-socket.js'

const LIMITS = {
  sockets: 3,
  socketsPerBrowser: 2,
  subscriptionsPerSocket: 2,
  socketMessagesPerSecond: 20,
  socketMessageBytes: 100_000,
  socketBufferBytes: 500_000,
}
const subscription = `<dot:Subscription Channel={resource: news} Received={staticCommand: (text) => heard = text} />`
const app = useApp({
  'dotwire.config.ts': `export default { limits: ${JSON.stringify(LIMITS)} }`,
  'app/page.ts': `
    import { AllowStaticCommand, Channel } from 'dotwire'
    export const news = new Channel<string>('news')
    let runs = 0
    export class Page {
      heard = ''
      runs = 0
      @AllowStaticCommand() static publish(length: number) { news.publish('x'.repeat(length)) }
      @AllowStaticCommand() static run() { return ++runs }
    }`,
  'views/index.dothtml': `@viewModel Page
    ${subscription}
    <dot:Button Click={staticCommand: Page.publish(1)} />
    <dot:Button Click={staticCommand: runs = Page.run()} />`,
  'views/many.dothtml': `@viewModel Page\n${subscription.repeat(3)}`,
})
const open = useBrowser()

const sockets = []
afterEach(() => Promise.all(sockets.splice(0).map((socket) => socket.close())))

/** The server may not have heard yet that the last test's sockets are closed. */
async function connect(session) {
  session ??= await Session.open(app.url)
  await expect.poll(async () => sockets.push(await Socket.open(session))).toBeGreaterThan(0)
  return sockets.at(-1)
}

const publish = ({ session }, length) => session.call('Page.publish', [length])
const naming = (limit) => expect.stringContaining(`limits.${limit}`)

test('sockets and socketsPerBrowser refuse the handshake, until one is closed', async () => {
  const first = await connect()
  await connect(first.session)
  await expect(Socket.open(first.session)).rejects.toMatchObject({
    status: 429,
    message: naming('socketsPerBrowser'),
  })
  await connect()
  const late = await Session.open(app.url)
  await expect(Socket.open(late)).rejects.toMatchObject({ status: 503, message: naming('sockets') })
  // A browser does not show a page why its handshake failed.
  await expect.poll(() => app.output).toContain('(limits.sockets)')

  await first.close()
  expect(await (await connect(late)).subscribe()).toHaveProperty('subscribed')
})

test('handshakes that arrive together cannot pass a limit', async () => {
  const session = await Session.open(app.url)
  const results = await Promise.allSettled(Array.from({ length: 10 }, () => Socket.open(session)))
  sockets.push(...results.flatMap(({ value }) => value ?? []))
  expect(sockets.length).toBeLessThanOrEqual(2)
  expect(sockets.length).toBeGreaterThan(0)
})

test('subscriptionsPerSocket refuses one more, and the others go on', async () => {
  const socket = await connect()
  await socket.subscribe()
  await socket.subscribe()
  expect(await socket.subscribe()).toMatchObject({ message: naming('subscriptionsPerSocket') })
  socket.send({ unsubscribe: 1 })
  expect(await socket.subscribe()).toHaveProperty('subscribed')
  await publish(socket, 1)
  expect([await socket.next('push'), await socket.next('push')]).toMatchObject([
    { push: 2 },
    { push: 4 },
  ])
})

test('socketMessagesPerSecond closes the socket, having answered each post that ran', async () => {
  const socket = await connect()
  const { session } = socket
  const call = { call: session.idOf('runs = Page.run()'), args: [] }
  for (let post = 1; post <= 200; post++) socket.send({ post, token: session.token }, call)
  expect(await socket.closed).toEqual({ code: 4429, reason: naming('socketMessagesPerSecond') })

  const answered = socket.frames.filter((frame) => 'answer' in frame).length
  expect(answered).toBeGreaterThanOrEqual(20)
  expect(socket.frames).toContainEqual({ declined: answered + 1 })
  expect(await session.post(call)).toMatchObject({ result: answered + 1 })
})

test('socketMessageBytes closes a socket that sends more, and drops a larger push', async () => {
  const [sender, listener] = [await connect(), await connect()]
  sender.send({ post: 1, token: '' }, 'x'.repeat(100_000))
  expect(await sender.closed).toEqual({ code: 1009, reason: naming('socketMessageBytes') })

  await listener.subscribe()
  await publish(listener, 100_000)
  await publish(listener, 2)
  expect(await listener.next('push')).toMatchObject({ body: 'xx' })
  await expect.poll(() => app.output).toMatch(/Publishing to news.*limits.socketMessageBytes/s)
})

test('socketBufferBytes closes a socket that does not read, and no other', async () => {
  const [slow, quick] = [await connect(), await connect()]
  for (const socket of [slow, quick]) await socket.subscribe()
  slow.ws.pause()
  // The system's buffers fill first, and their size is its own affair.
  let published = 0
  while (!app.output.includes('limits.socketBufferBytes')) {
    expect(++published).toBeLessThan(1000)
    await publish(quick, 90_000)
    await quick.next('push')
  }
  await publish(quick, 1)
  expect(await quick.next('push')).toMatchObject({ body: 'x' })

  slow.ws.resume()
  // 1006 is for one that has not read even the closing frame in time.
  expect([4408, 1006]).toContain((await slow.closed).code)
  expect(slow.frames.length).toBeLessThanOrEqual(published)
})

test.each(['', '{', '[]', '{"post":"1","token":""}', '{"subscribe":1}'])(
  'the frame %j closes the socket as malformed',
  async (text) => {
    const socket = await connect()
    socket.ws.send(text)
    expect(await socket.closed).toMatchObject({ code: 4400 })
  },
)

test('a page with too many subscriptions says so', async () => {
  const page = await openWatched(open, `${app.url}/many`, 'refused')
  await page.text('.dotwire-failure').toContain('limits.subscriptionsPerSocket')
})
