import { once } from 'node:events'
import express from 'express'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { dotwire } from '../../dist/index.js'
import { Session } from '../support/session.js'
import { button, useJournalApp, view } from './helpers.js'

const CONSTRAINTS = [
  ['alpha', 'Žluť', 'a1'],
  ['bool', 'TRUE', 'yes', true],
  ['int', '-12', '9007199254740993', -12],
  ['posint', '0', '-1', 0],
  ['long', '9007199254740993', '1.5', '9007199254740993n'],
  ['double', '1.5', '1,5', 1.5],
  ['decimal', '0.10', '1e3'],
  ['guid', '123e4567-e89b-12d3-a456-426614174000', '123e4567'],
  ['min(3)', '3', '2', 3],
  ['max(3)', '3', '4', 3],
  ['range(1,3)', '2', '0', 2],
  ['length(2)', 'ab', 'abc'],
  ['minLength(2)', 'ab', 'a'],
  ['maxLength(2)', 'ab', 'abc'],
  ['regex(\\d{2}|x)', '12', 'x1'],
]

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      routes(routes) {
        routes.add('Invoice', 'invoices/{id:int}/{tab}', 'where', { tab: 'lines' })
        routes.add('About', '{language?:length(5)}/about', 'views/where.dothtml')
        routes.add('Page', 'list/page-{number:posint}.html', 'where')
        ${CONSTRAINTS.map(([name], i) => `routes.add('c${i}', ${JSON.stringify(`c${i}/{value:${name}}`)}, 'where')`).join('\n')}
      },
    })`,
  'app/pages.ts': `
    import { Protect, ProtectMode, ViewModelBase } from 'dotwire'
    import { note } from './journal.js'
    export class Where extends ViewModelBase {
      override init() {
        const { route, parameters, response } = this.context
        const text = JSON.stringify([route?.name, parameters], (_, value) => typeof value === 'bigint' ? value + 'n' : value)
        response.end(text)
        this.context.interruptRequest()
      }
    }
    export class Leaving extends ViewModelBase {
      @Protect(ProtectMode.SignData) price = 1
      override init() {
        const { to, local } = this.context.query
        if (to) this.context.redirectToUrl(String(to), { permanent: 'permanent' in this.context.query })
        if (local) this.context.redirectToLocalUrl(String(local))
      }
      toRoute() { this.context.redirectToRoute('invoice', { tab: 'a/b' }, { query: { q: 'x&y' }, urlSuffix: '#top', replaceInHistory: true }) }
      swallow() { try { this.context.redirectToUrl('~/orders') } catch {} }
      toNowhere() { this.context.redirectToRoute('Invoice', { id: 'seven' }) }
      stay() {}
      override preRender() { if (this.context.isPostBack) note('preRender') }
    }`,
  'views/index.dothtml': view('Where', '<p></p>'),
  'views/where.dothtml': view('Where', '<p></p>'),
  'views/orders/index.dothtml': view('Where', '<p></p>'),
  'views/orders/new.dothtml': view('Where', '<p></p>'),
  'views/orders/any.dothtml': view('Where', '@route orders/{name}', '<p></p>'),
  'views/orders/detail.dothtml': view('Where', '@route orders/{id:int}', '<p></p>'),
  'views/leaving.dothtml': view(
    'Leaving',
    '@route leaving/{id:int}',
    ...['toRoute()', 'swallow()', 'toNowhere()', 'stay()'].map((command) => button(command)),
  ),
  'public/robots.txt': 'hello',
})

async function where(path) {
  const response = await app.get(path)
  return response.ok ? response.json() : response.status
}

describe('routes', () => {
  test.each([
    ['/', ['index', {}]],
    ['/Orders/', ['orders/index', {}]],
    ['/orders/new', ['orders/new', {}]],
    ['/orders/7', ['orders/detail', { id: 7 }]],
    ['/orders/a%2Fb.c', ['orders/any', { name: 'a/b.c' }]],
    ['/invoices/7', ['Invoice', { id: 7, tab: 'lines' }]],
    ['/invoices/7/notes', ['Invoice', { id: 7, tab: 'notes' }]],
    ['/en-GB/about', ['About', { language: 'en-GB' }]],
    ['/about', ['About', {}]],
    ['/list/page-2.html', ['Page', { number: 2 }]],
    ['/invoices', 404],
    ['/orders/7/more', 404],
    ['/orders//', 404],
    ['/orders/%E0%A4%A', 404],
    ['/data/secret', 404],
    ['/dotwire.config.ts', 404],
  ])('%s', async (path, expected) => expect(await where(path)).toEqual(expected))

  test.each(CONSTRAINTS)('%s takes %s and not %s', async (name, good, bad, ...converted) => {
    const route = `c${CONSTRAINTS.findIndex(([other]) => other === name)}`
    expect(await where(`/${route}/${good}`)).toEqual([route, { value: converted[0] ?? good }])
    expect(await where(`/${route}/${bad}`)).toBe(404)
  })

  test('a page answers GET, HEAD and POST alone', async () => {
    expect((await app.get('/leaving/1', { method: 'HEAD' })).status).toBe(200)
    expect((await app.get('/leaving/1', { method: 'DELETE' })).status).toBe(405)
  })
})

describe('redirects', () => {
  test.each([
    ['to=~/orders', 302, '/orders'],
    ['to=/orders&permanent', 301, '/orders'],
    ['to=/a%0D%0AX-Evil:1', 302, '/a%0D%0AX-Evil:1'],
    ['to=javascript:alert(1)', 500, null],
    ['local=/orders', 302, '/orders'],
    ['local=//other.test', 500, null],
    ['local=/%5Cother.test', 500, null],
    ['local=/%09/other.test', 500, null],
    ['local=~//other.test', 500, null],
    ['local=https://other.test', 500, null],
  ])('of a page load: %s', async (query, status, location) => {
    const response = await app.get(`/leaving/1?${query}`)
    expect([response.status, response.headers.get('location')]).toEqual([status, location])
  })

  test('of a command are an answer, and end it even if caught', async () => {
    const page = await app.open('/leaving/7')
    expect(await page.command('toRoute()')).toEqual({
      status: 200,
      redirect: '/invoices/7/a%2Fb?q=x%26y#top',
      replace: true,
    })
    expect(await page.command('swallow()')).toEqual({ status: 200, redirect: '/orders' })
    expect(await app.journal()).toEqual([])
  })

  test('to a route name the value that does not fit', async () => {
    await (await app.open('/leaving/7')).command('toNowhere()')
    await expect.poll(() => app.output).toContain('needs a valid value for id')
  })
})

describe("under a base path of another app's express", () => {
  let server, pages, url
  beforeAll(async () => {
    pages = await dotwire({ root: app.root })
    const signIn = (request, _, next) => {
      if (request.get('x-user')) request.user = { id: request.get('x-user') }
      next()
    }
    const host = express().use(express.json(), signIn).use('/x', pages)
    server = host.get('/x/own', (_, response) => response.send('host')).listen(0, '127.0.0.1')
    await once(server, 'listening')
    url = `http://127.0.0.1:${server.address().port}/x`
  })
  afterAll(async () => {
    server.close()
    await pages.close()
  })

  test('scripts, files, commands and redirects stay under it', async () => {
    const page = await Session.open(`${url}/leaving/7`)
    expect(page.html).toContain('src="/x/_dotwire/')
    expect((await page.command('swallow()')).redirect).toBe('/x/orders')
    expect((await page.command('toRoute()')).redirect).toMatch(/^\/x\/invoices\/7\//)
    expect(await (await fetch(url)).json()).toEqual(['index', {}])
    expect(await (await fetch(`${url}/robots.txt`)).text()).toBe('hello')
  })

  test('other addresses go on to the host', async () => {
    expect(await (await fetch(`${url}/own`)).text()).toBe('host')
  })

  test("a signed-in user's page is not stored, and its state serves no other user", async () => {
    const page = await Session.open(`${url}/leaving/7`, { 'x-user': 'first' })
    expect(page.response.headers.get('cache-control')).toBe('no-store')
    for (const other of [{ 'x-user': 'second' }, { 'x-user': null }]) {
      expect(await page.command('stay()', {}, other)).toEqual({ status: 200, miss: true })
      expect(await page.command('stay()', { state: page.state }, other)).toMatchObject({
        error: 'tampered',
      })
    }
    expect(await page.command('stay()')).toEqual({ status: 200, stateId: expect.any(String) })
  })
})
