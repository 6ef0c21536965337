import { gunzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { logOf, rawGet } from './helpers.js'

const STYLES = 'p { color: rgb(1, 2, 3) }\n'.repeat(100)

const app = useApp({
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({ postBacksOverSocket: true, ...JSON.parse(process.env['OPTIONS'] ?? '{}') })`,
  'public/site.css': STYLES,
  'home.ts': `import { ViewModelBase } from 'dotwire'
    export class Home extends ViewModelBase {
      seen = ''
      text = 'A line of text. '.repeat(200)
      override init() {
        const { ip, protocol, host } = this.context.request
        this.seen = [ip, protocol, host].join(' ')
      }
      shout() { this.text = this.text.toUpperCase() }
      leave() { this.context.redirectToUrl('~/officers') }
    }`,
  'views/index.dothtml': `@viewModel Home
    <html><head><link rel="stylesheet" href="~/site.css"></head><body><p>{{value: text}}</p>
    <dot:Button id="shout" Text="Shout" Click="{command: shout()}" />
    <dot:Button id="leave" Text="Leave" Click="{command: leave()}" /></body></html>`,
  'views/officers.dothtml': '@viewModel Home\n<h1>Officers</h1>',
})
const open = useBrowser()

function serveWith(options) {
  const server = app.twin()
  onTestFinished(() => server.stop())
  return server.serve('start', { OPTIONS: JSON.stringify(options) })
}

describe('forwarded headers', () => {
  const FORWARDED = {
    'x-forwarded-for': '198.51.100.1, 203.0.113.7',
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'shop.example',
  }

  test('are ignored by default, with one warning', async () => {
    await Session.open(app.url, FORWARDED)
    const page = await Session.open(app.url, FORWARDED)
    expect(page.state.seen).toBe(`127.0.0.1 http ${new URL(app.url).host}`)
    expect(page.response.headers.get('set-cookie')).toMatch(/^dotwire=(?!.*Secure)/)
    await expect.poll(() => logOf(app).filter(({ status }) => status)).toHaveLength(2)
    expect(logOf(app).filter(({ msg }) => msg.includes('Set trustProxy'))).toHaveLength(1)
  })

  test.each([1, 'loopback', ['127.0.0.0/8']])('count with trustProxy %j', async (trustProxy) => {
    const page = await Session.open((await serveWith({ trustProxy })).url, FORWARDED)
    expect(page.state.seen).toBe('203.0.113.7 https shop.example')
    expect(page.response.headers.get('set-cookie')).toMatch(/^__Host-dotwire=.*; Secure$/)

    const from = async (origin) => (await page.command('shout()', {}, { origin })).status
    expect([await from('https://shop.example'), await from(page.url)]).toEqual([200, 403])
    const socket = await Socket.open(page, { headers: { origin: 'https://shop.example' } })
    expect((await socket.command('shout()')).status).toBe(200)
    await socket.close()
  })

  test('are ignored from a sender that is not listed', async () => {
    const page = await Session.open((await serveWith({ trustProxy: '10.0.0.1' })).url, FORWARDED)
    expect(page.state.seen).toMatch(/^127.0.0.1 http /)
  })
})

describe('a base path', () => {
  test('holds for scripts, files, commands and redirects', async () => {
    const { url } = await serveWith({ basePath: '/office/' })
    const page = await open(`${url}/office`)
    const requested = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
    )
    expect(requested).toContain('/office/site.css')
    expect(requested.filter((path) => !/^\/(office\/|favicon)/.test(path))).toEqual([])
    await page.click('#shout')
    await page.text('p').toContain('A LINE')
    await page.click('#leave')
    await page.waitForURL(`${url}/office/officers`)
    await page.text('h1').toBe('Officers')
    await page.close()
  })

  test('may have been taken off by the proxy', async () => {
    const { url } = await serveWith({ basePath: '/office' })
    const { body } = await rawGet(`${url}/officers`)
    expect(body.toString()).toMatch(/src="\/office\/_dotwire\/.*<h1>Officers/s)
    expect((await rawGet(`${url}/site.css`)).body.toString()).toBe(STYLES)
    expect((await rawGet(`${url}/office/nowhere`)).status).toBe(404)
  })
})

test.each([
  [{ basePath: 'office' }, 'basePath must look like /office'],
  [{ basePath: '/:tenant' }, 'basePath must look like /office'],
  [{ basePath: '/a/..' }, 'basePath must look like /office'],
  [{ trustProxy: 'nginx' }, /trustProxy takes a number of proxies.*nginx/],
  [{ limits: { bodySize: 1 } }, 'There is no limits.bodySize.'],
  [{ limits: { urlLength: 0 } }, 'limits.urlLength must be a whole number above zero, not 0.'],
])('%j stops the start', async (options, message) => {
  await expect(serveWith(options)).rejects.toThrow(message)
})

describe('compression', () => {
  const GZIP = { 'accept-encoding': 'gzip' }
  const encodingOf = async (url, headers) =>
    (await rawGet(url, headers)).headers['content-encoding']

  test('covers pages and public files', async () => {
    const page = await rawGet(app.url, GZIP)
    expect(page.headers).toMatchObject({ 'content-encoding': 'gzip', vary: 'Accept-Encoding' })
    expect(gunzipSync(page.body).toString()).toMatch(/^<!DOCTYPE html>.*<\/html>\s*$/s)
    expect(gunzipSync((await rawGet(`${app.url}/site.css`, GZIP)).body).toString()).toBe(STYLES)
  })

  test('covers an answer, if that is large', async () => {
    const page = await Session.open(app.url)
    const encodings = []
    for (const command of ['shout()', 'leave()']) {
      const { shape, state, token } = page
      const { headers } = await fetch(app.url, {
        method: 'POST',
        headers: {
          ...page.headers,
          'content-type': 'application/vnd.dotwire+json',
          'x-dotwire-token': token,
        },
        body: JSON.stringify({ command: page.idOf(command), shape, state }),
      })
      encodings.push(headers.get('content-encoding'))
    }
    expect(encodings).toEqual(['gzip', null])
  })

  test('is left out for a client that does not take it, and for a range', async () => {
    expect(await encodingOf(app.url)).toBeUndefined()
    expect(await encodingOf(app.url, { 'accept-encoding': 'gzip;q=0' })).toBeUndefined()
    const part = await rawGet(`${app.url}/site.css`, { ...GZIP, range: 'bytes=0-1999' })
    expect(part.body.toString()).toBe(STYLES.slice(0, 2000))
  })

  test('is left out when another site leads a known visitor to a page', async () => {
    const led = { ...GZIP, 'sec-fetch-site': 'cross-site' }
    expect(await encodingOf(app.url, { ...led, cookie: 'session=1' })).toBeUndefined()
    expect(await encodingOf(app.url, led)).toBe('gzip')
  })

  test('can be turned off', async () => {
    const { url } = await serveWith({ compression: false })
    expect(await encodingOf(url, GZIP)).toBeUndefined()
    expect(await encodingOf(`${url}/site.css`, GZIP)).toBeUndefined()
  })
})
