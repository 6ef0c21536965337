import { expect, onTestFinished, test } from 'vitest'
import { App, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { openWatched } from './watch-socket.js'

const view = (heading) => `@viewModel Counter
  <h1>{{resource: heading}} ${heading}</h1>
  <dot:Subscription Channel={resource: counted} Received={staticCommand: (count) => heard = count} />
  <p id="heard">{{value: heard}}</p>
  <p id="total">{{value: total}}</p>
  <p id="online">{{value: _page.IsOnline}}</p>
  <dot:TextBox id="note" Text={value: note} />
  <dot:Button id="count" Text="Count" Click={command: count()} />`
const counter = (step) => `
  import { Channel } from 'dotwire'
  export const counted = new Channel<number>('counts')
  let total = 0
  export class Counter {
    heading = 'By ${step}'
    heard = 0
    total = 0
    note = ''
    preRender() { this.total = total }
    count() { counted.publish((total += ${step})) }
  }`
const FILES = { 'views/index.dothtml': view('first'), 'app/counter.ts': counter(1) }

const app = useApp(FILES)
const open = useBrowser()

/** Records each wait between a socket's failure and the next attempt, and skips it. */
function hurryAndRecord() {
  const setTimeout = window.setTimeout.bind(window)
  let hasJustClosed = false
  Object.assign(window, {
    waits: [],
    WebSocket: class extends window.WebSocket {
      constructor(url, protocol) {
        super(window.isBlocked ? `${url}missing` : url, protocol)
        window.socket = this
        this.addEventListener('close', () => (hasJustClosed = true))
      }
    },
    setTimeout(run, milliseconds) {
      if (!hasJustClosed || !milliseconds) return setTimeout(run, milliseconds)
      hasJustClosed = false
      if (window.waits.push(milliseconds) < 9) return setTimeout(run)
      window.retry = run
    },
  })
}

test('a lost socket is tried again ever later, up to 30 seconds, and then the page refreshes', async () => {
  const page = await openWatched(open, app.url, 'subscribed', (page) =>
    page.addInitScript(hurryAndRecord),
  )
  page.socket.forgiveOutage()
  await page.fill('#note', 'kept')
  await page.evaluate(() => Object.assign(window, { isBlocked: true }).socket.close())
  await expect.poll(() => page.evaluate(() => window.waits)).toHaveLength(9)
  const shares = (await page.evaluate(() => window.waits)).map(
    (wait, index) => wait / Math.min(500 * 2 ** index, 30_000),
  )
  expect(shares.filter((share) => share < 0.5 || share > 1)).toEqual([])
  expect(new Set(shares).size).toBeGreaterThan(1)
  await page.text('#online').toBe('false')

  const other = await open(app.url)
  await other.click('#count')
  await other.text('#total').toBe('1')
  await page.evaluate(() => Object.assign(window, { isBlocked: false }).retry())
  await page.text('#total').toBe('1')
  await page.text('#online').toBe('true')
  await page.value('#note').toBe('kept')
  await page.text('#heard').toBe('0')
})

test('under dev, pushes and postbacks over the socket go on after each hot reload, once each', async () => {
  const config = 'export default { postBacksOverSocket: true }'
  const dev = new App({ ...FILES, 'dotwire.config.ts': config })
  onTestFinished(() => dev.remove())
  await dev.serve('dev')
  const page = await openWatched(open, dev.url, 'subscribed')
  page.socket.forgiveOutage()
  await page.fill('#note', 'kept')

  async function expectLiveAfter(change, heading, heard) {
    dev.write(change)
    await page.waitForSelector(`h1:text-is("${heading}")`, { timeout: 40_000 })
    await page.waitForLoadState()
    await expect.poll(() => page.socket.frames.join('\n')).toMatch(/{"subscribed"(?!.*maxBytes)/s)
    await page.click('#count')
    await page.text('#heard').toBe(heard)
    await page.value('#note').toBe('kept')
  }
  page.on('framenavigated', () => (page.socket.frames.length = 0))
  await expectLiveAfter({ 'views/index.dothtml': view('second') }, 'By 1 second', '1')
  await expectLiveAfter({ 'app/counter.ts': counter(10) }, 'By 10 second', '10')
  await page.socket.count('push').toBe(1)
  await page.socket.count('answer').toBeGreaterThan(0)
})
