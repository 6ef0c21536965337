import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { App, CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { club, COMMAND_PHASES, installDotwire, PAGE_PHASES, postJson } from './club.js'

const PATH = '/_dotwire/inspector'
const LIST = '.requests .what'

const open = useBrowser()

const LISTS = {
  'app/lists.ts': `export class Lists {
    items = [{ id: 1, text: 'a' }, { id: 2, text: 'b' }, { id: 3, text: 'c' }]
    note = ''
    numbers: number[] = []
    shuffle() { this.items = [this.items[2]!, { id: 4, text: 'd' }, this.items[0]!]; this.items[0]!.text = 'C' }
    grow() { this.numbers = Array.from({ length: 5000 }, (_, index) => index) }
    echo() { throw new Error(this.note) }
  }`,
  'views/lists.dothtml': `@viewModel Lists
<dot:Button Text="Shuffle" Click="{command: shuffle()}" /><dot:Button Text="Grow" Click="{command: grow()}" />
<dot:Button Text="Echo" Click="{command: echo()}" />`,
}

describe('under dev', () => {
  const app = useApp({ ...club({ options: 'postBacksOverSocket: true,' }), ...LISTS }, 'dev')

  /** An open inspector with no requests, whose socket is listening. */
  async function inspector(options) {
    const page = await open(app.url + PATH, {
      ...options,
      before: (it) => it.setDefaultTimeout(60_000),
    })
    await page.click('text=Clear')
    await page.text('main').toContain('No requests yet')
    return page
  }
  const lines = (page, body) => page.texts(`section.${body} code`)

  test('shows a command with its place, phases, diffs, sizes and SQL as it happens', async () => {
    const page = await inspector()
    const session = await Session.open(app.url)
    await page.texts('#timeline .phase .name').toEqual(PAGE_PHASES)
    await lines(page, 'response').toEqual(['name "Ada"', 'total 0'])

    const { stateId, shape } = session
    const message = { command: session.idOf('add()'), shape, stateId, patch: { name: 'Žofie' } }
    const { status, ...answer } = await session.post(message)
    expect(status).toBe(200)
    await page.texts(LIST).toEqual(['add()', '/'])
    await page.text('#command').toBe('Command views/index.dothtml:4:41 add()')
    await page.texts('#timeline .phase .name').toEqual(COMMAND_PHASES)
    await lines(page, 'request').toEqual(['name "Ada" "Žofie"'])
    await lines(page, 'response').toEqual(['total 0 1'])
    const sizes = [message, answer].map((body) => `${Buffer.byteLength(JSON.stringify(body))} B`)
    await page.texts('.bodies h3 small').toEqual(sizes)

    await page.text('#sql li').toMatch(/^insert into "players" .*\?.* [\d.]+ ms$/)
    await page
      .texts('#timeline :is(.call, .event) .name')
      .toEqual(['Desk.enrol', 'Desk.greet', 'Enrolled'])
    const [phase, query] = await Promise.all(
      ['command', 'INSERT players'].map((name) =>
        page.locator('#timeline li', { hasText: name }).locator('.bar').boundingBox(),
      ),
    )
    expect(query.x).toBeGreaterThanOrEqual(phase.x)
    expect(query.x).toBeLessThanOrEqual(phase.x + phase.width)
    await page.text('#timeline').not.toContain('more')
  })

  test('shows validation errors, of the API too', async () => {
    const page = await inspector()
    await (await Session.open(app.url)).command('add()', { patch: { name: 'A' } })
    await page.text('h2').toBe('invalid POST /')
    await page.text('#validation li').toMatch(/^name .*2/)

    await postJson(`${app.url}/api/players`, { name: 'B' })
    await page.text('h2').toBe('400 POST /api/players')
    await page.text('#validation li').toMatch(/^name .*2/)
    await lines(page, 'request').toEqual(['name "B"'])
  })

  test('shows an exception with its source, its phase and its query', async () => {
    const page = await inspector()
    await (await Session.open(app.url)).command('fail()')
    await page.text('#failure p').toContain('no such table: nowhere')
    await page.text('#failure pre').toContain('app/roster.ts:')
    await page
      .texts('#timeline .failed .name')
      .toEqual(['command (failed)', 'SELECT nowhere (failed)'])
  })

  test('shows a static command over a socket, a redirect, a miss, a refusal and repeated SQL', async () => {
    const page = await inspector()
    const session = await Session.open(app.url)
    const socket = await Socket.open(session)
    onTestFinished(() => socket.close())
    await socket.call('total = census', ['Nobody'])
    await page.text('#command').toBe('Command views/index.dothtml:7:57 census.count(name)')
    await page.texts('.bodies code').toEqual(['name "Nobody"', 'result 0'])
    await page.text('.facts').toContain('WebSocket')

    await session.command('leave()')
    await page.text('section.response p').toBe('Redirects to /elsewhere')
    await session.command('add()', { stateId: 'gone' })
    await page.text('h2').toBe('miss POST /')
    await session.post({ command: { odd: 1 }, args: 3 })
    await page.text('#failure p').toMatch(/^malformed: /)
    await fetch(`${app.url}/counts/3`)
    await page.texts('#sql .status').toEqual(Array(3).fill('run 3 times'))
    expect(app.output).not.toContain('could not read')
  })

  test('reads the changes to a list', async () => {
    const page = await inspector()
    await (await Session.open(`${app.url}/lists`)).command('shuffle()')
    await lines(page, 'response').toEqual([
      'items[2].text "c" "C"',
      'items[1] {id: 2, text: "b"} removed',
      'items[1] {id: 4, text: "d"} added',
      'items reordered',
    ])
  })

  test("users' text stays text", async () => {
    const page = await inspector()
    const note = '</script><img src=x onerror=alert(1)>{{value: 1}}'
    await (await Session.open(`${app.url}/lists`)).command('echo()', { patch: { note } })
    for (const isRenderedByServer of [false, true]) {
      if (isRenderedByServer) await page.reload()
      await page.text('#failure p').toBe(`Error: ${note}`)
      await lines(page, 'request').toEqual([`note "" "${note}"`])
      expect(await page.locator('img').count()).toBe(0)
    }
  })

  test('keeps a bounded part of a large request, and the last hundred requests', async () => {
    const page = await inspector()
    const session = await Session.open(`${app.url}/lists`)
    await session.command('grow()', { patch: { note: 'x'.repeat(1_000_000) } })
    await page.text('section.request h3 small').toMatch(/^1,000,\d+ B$/)
    await page.click('.requests label')
    await fetch(`${app.url}/counts/120`)
    await page.texts(LIST).toHaveLength(3)
    expect((await page.content()).length).toBeLessThan(100_000)

    for (let index = 0; index < 100; index++) await fetch(`${app.url}/lists?n=${index}`)
    await page.text(LIST).toBe('/lists?n=99')
    await page.texts(LIST).toHaveLength(100)
    await page.text('#command pre').toBe('grow()')

    await page.click('text=Follow the latest')
    await fetch(`${app.url}/counts/120`)
    await page.text('#sql').toMatch(/^SQL 120 in .* run 120 times .* and 20 more$/)
  })

  test('the keyboard filters and picks, and a new request takes neither the pick nor the focus', async () => {
    const page = await inspector()
    for (const path of ['/counts/1', '/lists', '/counts/2']) await fetch(app.url + path)
    await page.texts(LIST).toHaveLength(3)
    await page.keyboard.press('Tab')
    await page.keyboard.type('COUNTS')
    await page.texts(LIST).toEqual(['/counts/2', '/counts/1'])
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowDown')
    await page.text('h2').toBe('200 GET /counts/1')

    await fetch(`${app.url}/counts/0`)
    await page.texts(LIST).toHaveLength(3)
    await page.text('h2').toBe('200 GET /counts/1')
    await page.keyboard.press('ArrowUp')
    await page.text('h2').toBe('200 GET /counts/2')
  })

  test.each([
    ['light', 1280],
    ['dark', 400],
  ])('axe finds nothing, %s and %i px wide', async (colorScheme, width) => {
    const page = await inspector({ colorScheme, viewport: { width, height: 1600 } })
    await page.evaluate(axe.source)
    const violations = async () =>
      (await page.evaluate(() => window.axe.run({ preload: false }))).violations.flatMap(
        ({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`),
      )
    expect(await violations()).toEqual([])
    const session = await Session.open(app.url)
    for (const [command, name, status] of [
      ['add()', 'A', 'invalid'],
      ['add()', 'Al', '200'],
      ['fail()', 'Bo', '500'],
    ]) {
      await session.command(command, { patch: { name } })
      await page.text('h2').toBe(`${status} POST /`)
      expect(await violations()).toEqual([])
    }
    expect(await page.$eval('main', (main) => main.scrollWidth - main.clientWidth)).toBe(0)
  })

  test("outlasts the app's rebuilds and its compile errors", async () => {
    const page = await inspector()
    await fetch(`${app.url}/lists`)
    const status = async () => (await fetch(`${app.url}/no-page`)).status
    app.write({ 'app/lists.ts': 'export class Lists {' })
    await expect.poll(status, { timeout: 40_000 }).toBe(500)
    await page.reload()
    await page.texts(LIST).toEqual(['/lists'])

    app.write({
      ...LISTS,
      'views/lists.dothtml': LISTS['views/lists.dothtml'].replace('\n', '\n\n\n'),
    })
    await expect.poll(status, { timeout: 40_000 }).toBe(404)
    await (await Session.open(`${app.url}/lists`)).command('shuffle()')
    await page.texts(LIST).toEqual(['shuffle()', '/lists', '/lists'])
    await page.text('#command small').toBe('views/lists.dothtml:4:45')
  }, 120_000)
})

test("works where the app is mounted, behind its guards, and lists none of the host's requests", async () => {
  const own = (path) => JSON.stringify(pathToFileURL(join(CHECKOUT, path)).href)
  const app = new App({
    'views/index.dothtml': '@viewModel object\n<p></p>',
    'dotwire.config.ts': `import { Authorize } from 'dotwire'\nexport default { filters: [Authorize()] }`,
    'server.mjs': `import express from ${own('node_modules/express/index.js')}
      import { dotwire } from ${own('dist/index.js')}
      const server = express()
        .use('/office', await dotwire({ root: process.argv[3], dev: true }))
        .get('/office/own', (_, response) => response.send('The host'))
        .listen(0, '127.0.0.1', () => console.log('listening on http://127.0.0.1:' + server.address().port))`,
  })
  app.cli = join(app.root, 'server.mjs')
  onTestFinished(() => app.remove())
  await app.serve('dev')
  await fetch(`${app.url}/office${PATH}`)
  const page = await open(`${app.url}/office${PATH}`)
  await fetch(`${app.url}/office/own`)
  await fetch(`${app.url}/office`)
  await page.text('h2').toBe('401 GET /office')
  await page.texts(LIST).toEqual(['/office'])
}, 120_000)

test('works from an installed package, and finds the server again after a restart', async () => {
  const app = new App(LISTS)
  onTestFinished(() => app.remove())
  installDotwire(app)
  await app.serve('dev')
  await fetch(`${app.url}/lists?first`)
  await fetch(app.url + PATH)
  const page = await open(app.url + PATH)
  await page.click('.requests label')
  await page.text('h2').toBe('200 GET /lists?first')

  await app.stop()
  await page.text('[role=status]').toBe('Reconnecting')
  await app.serve('dev')
  await fetch(`${app.url}/lists?second`)
  await page.locator(LIST, { hasText: 'second' }).waitFor({ timeout: 60_000 })
  await page.text('[role=status]').toBe('Live')
  page.problems.splice(
    0,
    Infinity,
    ...page.problems.filter((it) => !/^WebSocket|^Failed to load/.test(it)),
  )
}, 180_000)

test('production neither builds, loads nor serves any of it', async () => {
  const app = new App({
    ...LISTS,
    'trace.mjs': `import { register } from 'node:module'
      register('data:text/javascript,' + encodeURIComponent(\`import { writeSync } from 'node:fs'
        export const load = (url, context, next) => (writeSync(1, url + ' '), next(url, context))\`))`,
  })
  onTestFinished(() => app.remove())
  await app.build()
  const folder = join(app.root, '.dotwire')
  const built = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => entry.name + readFileSync(join(entry.parentPath, entry.name), 'utf8'))
  expect(built.join()).toContain('shuffle()')
  expect(built.join()).not.toMatch(/inspect(or|ion)/i)

  await app.serve('start', {
    NODE_OPTIONS: `--import=${pathToFileURL(join(app.root, 'trace.mjs')).href}`,
  })
  for (const path of [PATH, `${PATH}/`]) expect((await fetch(app.url + path)).status).toBe(404)
  expect(app.output).toContain('/dist/server/application.js')
  expect(app.output).not.toContain('/dist/inspector/')
})
