import { setTimeout as delay } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { watchSocket } from './watch-socket.js'

const app = useApp({
  'app/board.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { AllowStaticCommand, Channel, Decimal, FromQuery, ViewModelBase } from 'dotwire'

    export interface Sale { title: string; price: Decimal; at: Date }
    export const sold = new Channel<Sale>('sales')
    export const changed = new Channel('changes')
    export const ticked = new Channel<number>('ticks')

    const versions = new Map<string, number>()
    const bump = (key: string) => versions.set(key, (versions.get(key) ?? 0) + 1)

    export class Board extends ViewModelBase {
      @FromQuery() key = ''
      @IsNotEmpty() name = ''
      amount = 0
      note = ''
      version = 0
      sales: Sale[] = []
      seen = ''
      ticks: number[] = []
      gaps = 0
      isListening = true

      override load() { this.version = versions.get(this.key) ?? 0 }
      save() {}
      see(sale: Sale) { this.seen = sale.price.plus(1).toString() + ' ' + sale.at.getUTCFullYear() }
      tick(count: number) { this.ticks.push(count) }
    }

    export class Remote {
      @AllowStaticCommand() static sell(key: string) {
        const at = new Date('2031-02-03T04:05:06Z')
        sold.for(key).publish({ title: '<b>Pen</b>', price: new Decimal('0.10'), at })
      }
      @AllowStaticCommand() static change(key: string, times: number) {
        for (let count = 0; count < times; count++) {
          bump(key)
          changed.for(key).publish()
        }
      }
      @AllowStaticCommand() static tick(key: string, times: number) {
        for (let count = 1; count <= times; count++) ticked.for(key).publish(count)
      }
    }`,
  'views/remote.dothtml': `@viewModel Board
    <dot:Button Click={staticCommand: Remote.sell(key)} />
    <dot:Button Click={staticCommand: Remote.change(key, 1)} />
    <dot:Button Click={staticCommand: Remote.tick(key, 1)} />`,
  'views/index.dothtml': `@viewModel Board
    <dot:Subscription Channel={resource: sold.for(key)} Received={staticCommand: (sale) => sales.push(sale)} />
    <dot:Subscription Channel={resource: sold.for(key)} Received={command: see} />
    <dot:Subscription Channel={resource: changed.for(key)} Received={command: save()} />
    <dot:Repeater DataSource={value: sales} id="sales">
      <p>{{value: title}} {{value: price.ToString("n2")}} {{value: at.ToString("yyyy")}}</p>
    </dot:Repeater>
    <p id="seen">{{value: seen}}</p>
    <p id="version">{{value: version}}</p>
    <p id="online">{{value: _page.IsOnline}}</p>
    <dot:TextBox id="name" Text={value: name} />
    <dot:TextBox id="amount" Text={value: amount} />
    <dot:TextBox id="note" Text={value: note} />
    <dot:ValidationSummary id="errors" />
    <dot:Button id="save" Text="Save" Click={command: save()} />`,
  'views/ticks.dothtml': `@viewModel Board
    <dot:Subscription IncludeInPage={value: isListening} Channel={resource: ticked.for(key)}
      Received={command: (count) => tick(count)} Reconnected={staticCommand: gaps = gaps + 1} />
    <dot:CheckBox id="listen" Checked={value: isListening} />
    <p id="ticks">{{value: ticks.join(" ")}}</p>
    <p id="gaps">{{value: gaps}}</p>`,
  'views/plain.dothtml': `@viewModel Board
    <p id="online">{{value: _page.IsOnline}}</p>
    <dot:Button id="save" Text="Save" Click={command: save()} Validation.Enabled="false" />`,
  'views/spa/shell.dotmaster': `@viewModel Board
    <html><body>
      <dot:RouteLink id="to-a" RouteName="spa/a" Query-key="a" Text="A" />
      <dot:RouteLink id="to-b" RouteName="spa/a" Query-key="b" Text="B" />
      <p id="key">{{value: key}}</p>
      <dot:Subscription Channel={resource: ticked.for(key)} Received={staticCommand: (count) => ticks.push(count)} />
      <dot:SpaContentPlaceHolder ID="Main" />
    </body></html>`,
  'views/spa/a.dothtml': `@viewModel Board
    @masterPage views/spa/shell.dotmaster
    <dot:Content ContentPlaceHolderID="Main"><p id="ticks">{{value: ticks.join(" ")}}</p></dot:Content>`,
})
const open = useBrowser()

async function remote(method, ...args) {
  const session = await Session.open(`${app.url}/remote`)
  expect(await session.call(`Remote.${method}`, args)).toEqual({ status: 200 })
}

async function openLive(path, count) {
  let socket
  const before = (page) => (socket = watchSocket(page))
  const page = await open(app.url + path, { before })
  if (count > 0) await socket.count().toBe(count)
  return Object.assign(page, { socket })
}

test('a message runs a static command and a command, with its types, for its own topic alone', async () => {
  const page = await openLive('/?key=types', 3)
  await remote('sell', 'other')
  await remote('sell', 'types')
  await page.texts('#sales p').toEqual(['<b>Pen</b> 0.10 2031'])
  await page.text('#seen').toBe('1.1 2031')
  expect(page.socket.urls).toEqual([`${app.url.replace('http', 'ws')}/?key=types`])
  // Nothing was missed, so nothing was refreshed.
  expect(page.posts).toHaveLength(1)
})

test('a pushed command leaves errors, focus and typing alone, and a burst shares postbacks', async () => {
  const page = await openLive('/?key=typing', 3)
  await page.click('#save')
  await page.text('#errors').toMatch(/name/i)
  await page.fill('#amount', '12x')
  await page.click('#note')
  await page.keyboard.type('half')
  const errors = await page.textContent('#errors')

  const release = await page.holdAnswers()
  await remote('change', 'typing', 300)
  await expect
    .poll(() => page.socket.frames.filter((text) => text.includes('push')))
    .toHaveLength(300)
  await page.keyboard.type(' done')
  release()
  await page.text('#version').toBe('300')
  await expect.poll(() => page.posts).toHaveLength(2)
  await page.keyboard.type('!')
  await page.value('#note').toBe('half done!')
  await page.value('#amount').toBe('12x')
  expect(await page.textContent('#errors')).toBe(errors)
  expect(page.posts).toHaveLength(2)
})

test('messages run in order, too many become one Reconnected, and a removed subscription ends', async () => {
  const page = await openLive('/ticks?key=order', 1)
  await remote('tick', 'order', 5)
  await page.text('#ticks').toBe('1 2 3 4 5')

  const release = await page.holdAnswers()
  await remote('tick', 'order', 102)
  await expect.poll(() => page.socket.frames.at(-1)).toMatch(/\n102$/)
  release()
  await page.text('#gaps').toBe('1')
  await page.text('#ticks').toBe('1 2 3 4 5 1')

  await page.uncheck('#listen')
  await expect.poll(() => page.socket.closed).toBe(1)
  await remote('tick', 'order', 1)
  await page.check('#listen')
  await page.text('#gaps').toBe('2')
  await page.text('#ticks').toBe('1 2 3 4 5 1')
})

test('what is published between the render and the socket is caught up with, in one postback', async () => {
  let answered = 0
  // A busy server answers a page's subscriptions far apart.
  const before = (page) =>
    page.routeWebSocket(/./, (socket) => {
      let turn = Promise.resolve()
      socket.connectToServer().onMessage((frame) => {
        turn = turn.then(async () => {
          await delay(300)
          if (frame.startsWith('{"subscribed"')) answered++
          socket.send(frame)
        })
      })
    })
  const page = await open(`${app.url}/?key=gap`, { before, holdsScripts: true })
  await remote('change', 'gap', 1)
  await remote('sell', 'gap')
  await page.loadScripts()
  await expect.poll(() => answered).toBe(3)
  await page.text('#version').toBe('1')
  expect(page.posts).toHaveLength(1)
})

test('each page of an SPA has a socket in turn, with its own topic', async () => {
  const page = await openLive('/spa/a?key=a', 1)
  await page.evaluate(() => (window.isSameDocument = true))
  await page.click('#to-b')
  await page.socket.count().toBe(2)
  await remote('tick', 'a', 3)
  await remote('tick', 'b', 2)
  await page.text('#ticks').toBe('1 2')
  expect(page.socket.closed).toBe(1)
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true)
})

test('a page lets go of its socket for the back-forward cache, and catches up on its return', async () => {
  const page = await openLive('/?key=back', 3)
  // Playwright turns the cache itself off.
  const raise = (name) =>
    page.evaluate((name) => dispatchEvent(new PageTransitionEvent(name, { persisted: true })), name)
  await raise('pagehide')
  await expect.poll(() => page.socket.closed).toBe(1)
  await remote('change', 'back', 2)
  await raise('pageshow')
  await page.text('#version').toBe('2')
  await page.text('#online').toBe('true')
})

test('IsOnline follows the socket or else the requests, and a restart ends in a refresh', async () => {
  await remote('change', 'restart', 4)
  const live = await openLive('/?key=restart', 3)
  const plain = await openLive('/plain', 0)
  await live.text('#version').toBe('4')
  await live.fill('#note', 'kept')

  await plain.context().setOffline(true)
  await plain.text('#online').toBe('false')
  await plain.context().setOffline(false)
  await plain.text('#online').toBe('true')

  await app.stop()
  await live.text('#online').toBe('false')
  await plain.click('#save')
  await plain.text('#online').toBe('false')
  await app.serve()
  await live.text('#version').toBe('0')
  await live.text('#online').toBe('true')
  await live.value('#note').toBe('kept')
  await plain.text('#online').toBe('true')
  expect(plain.socket.urls).toEqual([])
  for (const page of [live, plain]) page.socket.forgiveOutage()
})

test('a page without a subscription loads no code for sockets', async () => {
  const chunksOf = async (path) => {
    const { html, script } = await Session.open(app.url + path)
    const links = [...html.matchAll(/rel="modulepreload" href="([^"]+)"/g)]
    const texts = links.map(async ([, href]) => (await fetch(app.url + href)).text())
    return script + (await Promise.all(texts)).join()
  }
  const partsOf = async (path) => {
    const code = await chunksOf(path)
    return ['WebSocket', '"offline"'].filter((word) => code.includes(word))
  }
  expect(await partsOf('/')).toEqual(['WebSocket', '"offline"'])
  expect(await partsOf('/remote')).toEqual([])
})
