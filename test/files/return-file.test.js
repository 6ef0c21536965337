import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { storedIn } from './app.js'

const app = useApp({
  'app/reports.ts': `
    import { createReadStream } from 'node:fs'
    import { Readable } from 'node:stream'
    import { AllowStaticCommand, RequestContext, ViewModelBase } from 'dotwire'
    async function* rows(fails = false) {
      yield 'a,'
      await new Promise((resolve) => setTimeout(resolve, 20))
      if (fails) throw new Error('The rows ran dry.')
      yield Buffer.from('b')
    }
    export class Exporter {
      constructor(private readonly context: RequestContext) {}
      @AllowStaticCommand() run(count: number) {
        this.context.returnFile(Readable.from(rows()), 'static.csv', 'text/csv')
        return count + 10
      }
    }
    export class Reports extends ViewModelBase {
      count = 0
      name = 'žluť 1.csv'
      kind = ''
      override load() {
        const { file } = this.context.query
        if (typeof file === 'string') this.give(file)
      }
      export() {
        this.context.returnFile('ž,' + this.count, this.name, 'text/csv', { headers: { 'X-Rows': '1' } })
        this.count++
      }
      preview() {
        const html = '<p>shown</p><script>document.body.append("ran")</script>'
        this.context.returnFile(html, 'a.html', 'text/html', { disposition: 'inline' })
      }
      giveKind() { this.give(this.kind) }
      give(kind: string) {
        const give = (data: Parameters<RequestContext['returnFile']>[0], type = 'text/plain') =>
          this.context.returnFile(data, kind + '.txt', type)
        if (kind === 'buffer') give(Buffer.from('a,b'))
        if (kind === 'generator') give(rows())
        if (kind === 'web') give(new Blob(['a,b']).stream())
        if (kind === 'empty') give(Readable.from([]))
        if (kind === 'two') { give('1'); give('2') }
        if (kind === 'missing') give(createReadStream(import.meta.url + '.missing'))
        if (kind === 'broken') give(rows(true))
        if (kind === 'second') { give('1'); give(rows(true)) }
        if (kind === 'type') give('a', 'text/plain\\r\\nX-Evil: 1')
        if (kind === 'thrown') {
          give(Readable.from(rows()).on('close', () => console.log('stream closed')))
          give(new ReadableStream({ cancel: () => console.log('stream cancelled') }))
          throw new Error('Too late.')
        }
      }
    }`,
  'views/index.dothtml': `@viewModel Reports
    @service exporter = Exporter
    <p id="count">{{value: count}}</p>
    <dot:Button id="export" Text="Export" Click="{command: export()}" />
    <dot:Button id="static" Text="Static" Click="{staticCommand: count = exporter.run(count)}" />
    <dot:Button id="preview" Text="Preview" Click="{command: preview()}" />
    <dot:Button Text="Give" Click="{command: giveKind()}" />
    <a id="link" href="?file=generator">Link</a>`,
})
const open = useBrowser()

const run = (session, command, changes) =>
  session.command(command, { state: { ...session.state, ...changes } })

const get = (session, { query }, headers, method) =>
  fetch(new URL(query, session.url), { method, headers: { ...session.headers, ...headers } })

test('commands, static commands and page loads download, and the page stays usable', async () => {
  const page = await open(`${app.url}?year=2020&x=a%20b#top`)
  const download = async (selector) => {
    const [file] = await Promise.all([page.waitForEvent('download'), page.click(selector)])
    return [file.suggestedFilename(), await text(await file.createReadStream())]
  }
  expect(await download('#export')).toEqual(['žluť 1.csv', 'ž,0'])
  await page.text('#count').toBe('1')
  expect(await download('#static')).toEqual(['static.csv', 'a,b'])
  await page.text('#count').toBe('11')
  expect(await download('#link')).toEqual(['generator.txt', 'a,b'])
  expect(await download('#export')).toEqual(['žluť 1.csv', 'ž,11'])
  await page.text('#count').toBe('12')
  expect(page.url()).toMatch(/\?year=2020&x=a%20b#top$/)
  await expect.poll(() => storedIn(app)).toEqual([])
})

test('a file that fails, or whose command does, leaves nothing and is no success', async () => {
  const session = await Session.open(app.url)
  for (const kind of ['missing', 'broken', 'second', 'type', 'thrown']) {
    const answer = await run(session, 'giveKind()', { kind })
    expect(answer, kind).toMatchObject({ status: 500, error: 'server_error' })
    expect(storedIn(app), kind).toEqual([])
  }
  for (const reason of [
    'ENOENT',
    'ran dry',
    'needs a type such as text/csv',
    'stream closed',
    'stream cancelled',
  ]) {
    await expect.poll(() => app.output).toContain(reason)
  }

  const missing = await get(session, { query: '?file=missing' })
  expect([missing.status, missing.headers.get('content-disposition')]).toEqual([500, null])
  const broken = get(session, { query: '?file=broken' }).then((response) => response.text())
  await expect(broken).rejects.toThrow(TypeError)
})

test('buffers and every kind of stream work, in a command and on a page load', async () => {
  const session = await Session.open(app.url)
  const contents = {
    buffer: ['a,b'],
    generator: ['a,b'],
    web: ['a,b'],
    empty: [''],
    two: ['1', '2'],
  }
  for (const [kind, expected] of Object.entries(contents)) {
    const { downloads } = await run(session, 'giveKind()', { kind })
    const texts = downloads.map(async (download) => (await get(session, download)).text())
    expect(await Promise.all(texts)).toEqual(expected)
    expect(await (await get(session, { query: `?file=${kind}` })).text()).toBe(expected[0])
  }
})

test("a download is its owner's, once, and not for another site to ask for", async () => {
  const session = await Session.open(app.url)
  const [download] = (await run(session, 'export()')).downloads
  for (const [headers, status] of [
    [(await Session.open(app.url)).headers, 404],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ referer: 'http://other.example/' }, 403],
  ]) {
    expect((await get(session, download, headers)).status).toBe(status)
  }
  expect((await get(session, { query: '?dotwire-download=../secret' })).status).toBe(404)
  expect((await get(session, download, {}, 'HEAD')).status).toBe(200)

  const response = await get(session, download, { 'sec-fetch-site': 'none' })
  expect(await response.text()).toBe('ž,0')
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/csv; charset=utf-8',
    'content-length': '4',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'x-rows': '1',
  })
  await expect.poll(async () => (await get(session, download, {}, 'HEAD')).status).toBe(404)
})

test.each([
  ["a\"; b='c'.csv", `"a__ b='c'.csv"; filename*=UTF-8''a%22%3B%20b%3D%27c%27.csv`],
  ['a\r\nX-Evil: 1', `"aX-Evil: 1"; filename*=UTF-8''aX-Evil%3A%201`],
  ['..\\../😀\ud800%41', `".._..___41"; filename*=UTF-8''.._.._%F0%9F%98%80%2541`],
  ['', `"file"; filename*=UTF-8''file`],
])('the name %j stays text in its header', async (name, expected) => {
  const session = await Session.open(app.url)
  const [download] = (await run(session, 'export()', { name })).downloads
  const { headers } = await get(session, download)
  expect(headers.get('content-disposition')).toBe(`attachment; filename=${expected}`)
})

test('files that are never fetched do not pile up', async () => {
  await expect.poll(() => storedIn(app)).toEqual([])
  const session = await Session.open(app.url)
  let last
  for (let count = 0; count < 25; count++) last = await run(session, 'export()')
  expect(storedIn(app)).toHaveLength(2 * 20)
  expect(await (await get(session, last.downloads[0])).text()).toBe('ž,24')
})

test('an inline file opens in a new tab, runs no script there, and can be reloaded', async () => {
  const page = await open(app.url)
  const [tab] = await Promise.all([page.context().waitForEvent('page'), page.click('#preview')])
  await tab.waitForURL(/dotwire-download/)
  await tab.reload()
  expect(await tab.innerText('body')).toBe('shown')
  expect(page.url()).toBe(new URL(app.url).href)
})
