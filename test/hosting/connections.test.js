import { once } from 'node:events'
import { connect } from 'node:net'
import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'

const app = useApp({
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({ postBacksOverSocket: true, limits: { stallSeconds: 2, urlLength: 20_000 } })`,
  'home.ts': `import { ViewModelBase } from 'dotwire'
    async function* endless() {
      try { for (;;) yield new Uint8Array(65_536) } finally { console.log('The file was given up.') }
    }
    export class Home extends ViewModelBase {
      isDone = false
      override init() {
        if (this.context.query['file']) this.context.returnFile(endless(), 'a.bin', 'application/octet-stream')
      }
      async work() {
        await new Promise((resolve) => setTimeout(resolve, 3500))
        this.isDone = true
      }
      finish() { this.isDone = true }
    }`,
  'views/index.dothtml': `@viewModel Home
    <dot:Button Text="Work" Click="{command: work()}" /><dot:Button Text="Finish" Click="{command: finish()}" />`,
})

const sending = (text) => {
  const socket = connect(Number(new URL(app.url).port), '127.0.0.1').on('error', () => {})
  socket.write(text)
  return socket
}

describe('an address', () => {
  const addressOf = (length) => `${app.url}/?${'a'.repeat(length - 2)}`

  test('is served up to the limit, even above Node’s own', async () => {
    expect((await (await Session.open(addressOf(20_000))).command('finish()')).status).toBe(200)
  })

  test('over the limit is refused by name', async () => {
    const page = await fetch(addressOf(20_001))
    expect(page.status).toBe(414)
    expect(await page.text()).toContain('over 20000 characters (limits.urlLength)')
    const postBack = await fetch(addressOf(20_001), { method: 'POST' })
    expect(await postBack.json()).toMatchObject({ error: 'too_long' })
  })

  test('that is huge is not read to its end', async () => {
    const [answer] = await once(sending(`GET /?${'a'.repeat(60_000)}`), 'data')
    expect(answer.toString()).toMatch(/^HTTP\/1.1 431 /)
  })
})

describe.concurrent('a quiet connection', () => {
  const endOf = async (socket) => Buffer.concat(await socket.toArray()).toString()

  test('is closed if its client stops within the headers', async () => {
    expect(await endOf(sending('GET / HTTP/1.1\r\nHost: a'))).toBe('')
  })

  test('is closed if its client stops within the body', async () => {
    const { token, headers } = await Session.open(app.url)
    const lines = [
      'POST / HTTP/1.1',
      'Host: 127.0.0.1',
      `Cookie: ${headers.cookie}`,
      `X-Dotwire-Token: ${token}`,
      'Content-Type: application/vnd.dotwire+json',
      'Content-Length: 100',
    ]
    expect(await endOf(sending(`${lines.join('\r\n')}\r\n\r\n{"command"`))).toBe('')
  })

  test('is closed if its client does not read', async () => {
    const socket = sending('GET /?file=1 HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n')
    await expect.poll(() => app.output, { timeout: 30_000 }).toContain('The file was given up.')
    socket.destroy()
  })

  test('stays open for a slow command, and as a page’s socket', async () => {
    const page = await Session.open(app.url)
    const socket = await Socket.open(await Session.open(app.url))
    expect((await page.command('work()')).patch).toEqual({ isDone: true })
    expect((await socket.command('finish()')).patch).toEqual({ isDone: true })
    await socket.close()
  })
})
