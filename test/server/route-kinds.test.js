import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { linearRegex } from '../../dist/common/routing/linear-regex.js'
import { RouteList } from '../../dist/common/routing/route-list.js'
import { diagnosticsOf } from '../support/app.js'
import { button, useJournalApp, view } from './helpers.js'

const OPTIONALS = Array.from({ length: 40 }, (_, index) => `{p${index}?}`).join('/')

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { Feed } from './app/pages.js'
    export default defineApp({
      routes(routes) {
        routes.addGroup('Admin', 'manage/{site}', 'admin', (admin) => {
          admin.add('Home', '', 'users')
          admin.addGroup('Users', 'people', '', (users) => users.add('One', '{id:int}', 'users'))
        })
        routes.addRouteRedirection('Old', 'old/{site}/{id}', 'Admin_Users_One', { permanent: true })
        routes.addUrlRedirection('Help', 'help', '~/search')
        routes.addUrlRedirection('Find', 'find/{q}', (context) => context.routeUrl('search', {}, { query: context.parameters }))
        routes.addPresenter('Feed', 'feed/{format}', Feed, { format: 'text' })
        routes.add('Nested', 'nested/{text:regex((a+)+b)}', 'admin/users')
        routes.add('Optionals', 'optionals/${OPTIONALS}/end', 'admin/users')
      },
    })`,
  'app/pages.ts': `
    import { Readable } from 'node:stream'
    import { DateOnly, Decimal, FromQuery, FromRoute, ViewModelBase } from 'dotwire'
    import type { IPresenter, RequestContext } from 'dotwire'
    import { note } from './journal.js'
    export class News {
      isOpen = true
      dispose() { this.isOpen = false }
    }
    export class Feed implements IPresenter {
      constructor(private news: News) {}
      processRequest(context: RequestContext) {
        const { request, response, parameters } = context
        if (request.method === 'POST') context.redirectToUrl('~/thanks')
        if (parameters['format'] === 'file') return context.returnFile(Buffer.from('a,b'), 'news.csv', 'text/csv')
        const { news } = this
        async function* lines() {
          await new Promise((resolve) => setImmediate(resolve))
          yield parameters['format'] + ' ' + news.isOpen
        }
        Readable.from(lines()).pipe(response)
      }
    }
    export class Users extends ViewModelBase {
      get where() { return this.context.route?.name + ' ' + Object.values(this.context.parameters) }
    }
    enum Order { Name = 'name', Price = 'price' }
    class Paging { @FromQuery('p') page = 1 }
    class Base extends ViewModelBase { @FromRoute('ID') shelf: number | null = null }
    export class Search extends Base {
      @FromQuery() q = ''
      @FromQuery() isExact = false
      @FromQuery() order = Order.Name
      @FromQuery('tag') tags: string[] = []
      @FromQuery() day: DateOnly | null = null
      @FromQuery() since: Date | null = null
      @FromQuery() price = new Decimal(0)
      @FromQuery() private limit = 10
      paging = new Paging()
      override init() { note([this.shelf, this.q, this.limit, this.paging.page]) }
      look() { note([this.shelf, this.q, this.limit, this.paging.page]) }
    }`,
  'views/admin/users.dothtml': view('Users', '<p>{{resource: where}}</p>'),
  'views/search.dothtml': view('Search', '@route search/{id?}', button('look()')),
})

describe('routes', () => {
  test.each([
    ['/manage/north', 'Admin_Home north'],
    ['/manage/north/people/7', 'Admin_Users_One north,7'],
    ['/nested/aab', 'Nested aab'],
    ['/optionals/a/b/end', 'Optionals a,b'],
  ])('%s is %s', async (path, text) => expect((await app.open(path)).html).toContain(`<p>${text}<`))

  test.each([
    ['/old/north/7?a=1&a=%26', 301, '/manage/north/people/7?a=1&a=%26'],
    ['/old/north/seven', 404, null],
    ['/help', 302, '/search'],
    ['/find/a&b', 302, '/search?q=a%26b'],
  ])('%s redirects with %i to %s', async (path, status, location) => {
    const response = await app.get(path)
    expect([response.status, response.headers.get('location')]).toEqual([status, location])
  })

  // With backtracking, neither would be answered in the lifetime of the machine.
  test.each([
    ['a regex', `/nested/${'a'.repeat(8000)}`],
    ['optional parts', `/optionals/${'a/'.repeat(20)}x`],
  ])('%s cannot keep the server busy', async (_, path) => {
    expect((await app.get(path)).status).toBe(404)
  })

  test('a regex constraint agrees with the engine', () => {
    const atom = fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\d', '\\.', '\\x61', '-', '{')
    const count = fc.constantFrom('', '', '*', '+', '?', '*?', '{2}', '{1,}', '{0,2}')
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc.array(tie('part'), { maxLength: 3 }).map((parts) => parts.join('')),
      group: fc.tuple(fc.constantFrom('(', '(?:'), tie('pattern')).map(([a, b]) => `${a}${b})`),
      part: fc.oneof(
        { maxDepth: 2, withCrossShrink: true },
        { weight: 4, arbitrary: fc.tuple(atom, count).map((pair) => pair.join('')) },
        fc.tuple(tie('group'), count).map((pair) => pair.join('')),
        fc.constantFrom('|', '^', '$'),
      ),
    }))
    const text = fc.string({ unit: fc.constantFrom(...'aab1.-{'.split('')), maxLength: 4 })
    let matches = 0
    const agrees = (source, texts) => {
      const [ours, engine] = [linearRegex(source), new RegExp(`^(?:${source})$`)]
      matches += texts.filter((each) => engine.test(each)).length
      return texts.every((each) => ours.test(each) === engine.test(each))
    }
    fc.assert(fc.property(pattern, fc.array(text), agrees), { seed: 1, numRuns: 1000 })
    expect(matches).toBeGreaterThan(300)
  })
})

describe('a presenter', () => {
  test('has its services until its stream ends, and the default headers', async () => {
    const response = await app.get('/feed')
    expect(await response.text()).toBe('text true')
    expect(response.headers.get('x-content-type-options')).toBe('nosniff')
  })

  test('can return a file', async () => {
    const response = await app.get('/feed/file')
    expect(response.headers.get('content-disposition')).toContain('news.csv')
    expect(await response.text()).toBe('a,b')
  })

  test("takes a form's POST, but not from another site", async () => {
    const post = (site) => app.get('/feed', { method: 'POST', headers: { 'sec-fetch-site': site } })
    expect((await post('same-origin')).headers.get('location')).toBe('/thanks')
    expect((await post('cross-site')).status).toBe(403)
  })
})

describe('@FromRoute and @FromQuery', () => {
  test('convert to the types of their members', async () => {
    const query =
      'Q=007&isExact=TRUE&order=price&tag=a&tag=2&day=2026-03-01&since=2026-03-01&price=0.10&p=3'
    expect((await app.open(`/search/5?${query}`)).state).toEqual({
      shelf: 5,
      q: '007',
      isExact: true,
      order: 'price',
      tags: ['a', '2'],
      day: '2026-03-01',
      since: '2026-03-01T00:00:00.000Z',
      price: '0.1',
      paging: { page: 3 },
    })
  })

  test('keep the default for what does not fit', async () => {
    const query = 'isExact=1&order=size&day=2026-02-30&since=soon&price=1,5&p=NaN&q[a]=b'
    expect((await app.open(`/search/x?${query}`)).state).toEqual((await app.open('/search')).state)
  })

  test('come before init, and from the address on a postback too', async () => {
    const page = await app.open('/search/5?q=a&limit=2&p=3')
    await page.command('look()', { patch: { shelf: 6, q: 'forged', paging: { page: 9 } } })
    expect(await app.journal()).toEqual(Array(3).fill([5, 'a', 2, 3]))
  })
})

describe('a mistake in the routes', () => {
  test.each([
    [(routes) => routes.add('A', 'a', 'none'), /no such view/],
    [(routes) => ['A', 'a'].map((name) => routes.add(name, 'a', 'page')), /two routes named a/],
    [(routes) => routes.add('A', '{a:regex((a)\\1)}', 'page'), /linear time.*\\1/],
    [(routes) => routes.add('A', '{a:regex((a{99}){99})}', 'page'), /repeats too much/],
    [(routes) => routes.add('A', { english: 'a' }, 'page'), /"english" is not the name/],
    [(routes) => routes.add('A', { en: '{a}', cs: '{b}' }, 'page'), /cs has other parameters/],
    [(routes) => routes.addRouteRedirection('A', 'a', 'B'), /no route named B/],
    [(routes) => routes.addRouteRedirection('A', 'a', 'page'), /has no id to give page/],
    [(routes) => routes.addRouteRedirection('A', 'a', 'A'), /in a circle/],
    [async () => {}, /cannot be async/],
  ])('%s is named', (routes, message) => {
    const pages = [{ view: 'views/page.dothtml', route: 'page/{id}' }]
    expect(() => new RouteList(pages, { routes })).toThrow(message)
  })

  test('is reported once, in the config, as are those of the views in theirs', async () => {
    const found = await diagnosticsOf({
      'dotwire.config.ts': `import { defineApp } from 'dotwire'
        export default defineApp({
          routes: (routes) => routes.add('A', 'a', 'none'),
        })`,
      'views/page.dothtml': view(
        'object',
        '<dot:RouteLink RouteName="A" Text="A" />',
        '<dot:RoleView Roles={value: "admin"}>a</dot:RoleView>',
        '<dot:RoleView Roles=" ">a</dot:RoleView>',
        '<dot:AuthenticatedView WrapperTagName="p">a</dot:AuthenticatedView>',
      ),
    })
    expect(found.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
      expect.stringMatching(/^dotwire.config.ts:3 The route A names none/),
      expect.stringMatching(/^views\/page.dothtml:3 Roles is read on the server/),
      expect.stringMatching(/^views\/page.dothtml:4 Roles is empty/),
      expect.stringMatching(/^views\/page.dothtml:5 WrapperTagName is set/),
    ])
  })
})
