import { once } from 'node:events'
import { describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { App, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { COMMANDS, FILES, IN_BROWSER, PAGE_LOADS, placeOf, placesIn } from './faulty-app.js'

const open = useBrowser()
const OVERLAY = '#dotwire-overlay'

/** The errors are the point here, so the tab may log them. */
async function overlayOf(page) {
  const detail = await page.textContent(`${OVERLAY} > pre`)
  page.problems.length = 0
  return detail
}

async function clicked(url, name) {
  const page = await open(url)
  await page.getByRole('button', { name, exact: true }).click()
  return page
}

describe('under dev', () => {
  const app = useApp(FILES, 'dev')

  test.each(PAGE_LOADS)('the error page points to %s', async (_, path, places) => {
    const html = await (await fetch(app.url + path)).text()
    const [, detail] = /<pre>(.*?)<\/pre>/s.exec(html)
    expect(placesIn(detail)).toEqual(places)
    await expect.poll(() => app.output).toContain(`${app.root}/${places[0]}`)
  })

  test('the error page quotes the app’s code, and folds the other frames away', async () => {
    const page = await open(`${app.url}/resource`)
    await page.expectFailedRequests()
    expect(await page.textContent('h1 + p')).toBe('Error: resource')
    expect(await page.textContent('main > pre')).toBe(
      [
        'app/pages.ts:54:11 in Desk.rate',
        '  53 |     await null',
        `  54 |     throw new Error('resource')`,
        '     |           ^^^^^^^^^',
        '',
        'views/resource.dothtml:3:27',
        '  2 |',
        '  3 | <p>{{resource: 1 + (await rate())}}</p>',
        '    |                           ^^^^',
      ].join('\n'),
    )
    expect(await page.textContent('details pre')).toContain('handle-request.js')
    expect(await page.isVisible('details pre')).toBe(false)
  })

  test.each(COMMANDS)('the overlay points to %s on the server', async (_, button, places) => {
    const page = await clicked(`${app.url}/commands`, button)
    expect(placesIn(await overlayOf(page))).toEqual(places)
    await page.keyboard.press('Escape')
    await page.locator('.dotwire-failure').waitFor()
  })

  test.each([
    ...IN_BROWSER,
    ['a rejected promise', 'Later', [placeOf('views/browser.ts', `new Error('later')`)]],
  ])('the overlay and the terminal point to %s in the browser', async (_, button, places) => {
    const page = await clicked(`${app.url}/browser`, button)
    const detail = await overlayOf(page)
    expect(placesIn(detail)).toEqual(places)
    await expect.poll(() => app.output).toContain(detail)
  })

  test('a long overlay opens at its top', async () => {
    const page = await open(`${app.url}/commands`, { viewport: { width: 800, height: 300 } })
    await page.getByRole('button', { name: 'Wrap' }).click()
    await overlayOf(page)
    expect(await page.$eval(OVERLAY, ({ scrollTop }) => scrollTop)).toBe(0)
  })

  test('a module that fails while the page starts is heard too', async () => {
    const page = await open(`${app.url}/starting`)
    expect(placesIn(await overlayOf(page))).toEqual(['views/starting.ts:2:9'])
  })

  test('a dismissed error of the browser’s does not come back', async () => {
    const page = await clicked(`${app.url}/browser`, 'Static')
    await overlayOf(page)
    await page.keyboard.press('Escape')
    for (const name of ['Static', 'Module']) await page.getByRole('button', { name }).press('Enter')
    await page.locator(OVERLAY, { hasText: 'Error: module' }).waitFor()
    page.problems.length = 0
  })

  test('the browser’s own tools get the view with its map', async () => {
    const html = await (await fetch(`${app.url}/browser`)).text()
    const script = new URL(/src="([^"]+\/page-[^"]+)"/.exec(html)[1], app.url)
    const [, name] = /sourceMappingURL=(.+)/.exec(await (await fetch(script)).text())
    expect(await (await fetch(new URL(name, script))).json()).toMatchObject({
      sources: ['../views/browser.dothtml'],
      sourcesContent: [FILES['views/browser.dothtml']],
    })
  })

  test('only the app’s own files are quoted, whatever a page sends', async () => {
    await fetch(`${app.url}/commands`)
    app.write({ '.env': 'WORD=hunter2' })
    const socket = new WebSocket(`${app.url.replace('http', 'ws')}/_dotwire/dev`)
    onTestFinished(() => socket.close())
    await once(socket, 'message')
    const at = (...files) => files.map((file) => `    at f (${app.root}/${file}:1:1)`).join('\n')
    const thrown = (stack) => JSON.stringify({ type: 'Error', message: '', stack })
    const noColumn = at('app/ledger.ts').replace(':1)', ':0)')
    for (const text of ['{', 'null', thrown(1), thrown(at('.env')), thrown(noColumn)])
      socket.send(text)
    socket.send(thrown(at('.env', 'views/none.dothtml', 'app/ledger.ts')))
    const [answer] = await once(socket, 'message')
    expect(placesIn(JSON.parse(answer).thrown.detail)).toEqual(['app/ledger.ts:1:1'])
    expect(String(answer)).not.toContain('hunter2')
    expect(app.output).not.toContain('An exception was not caught')
  })

  test('the place follows an edit that only moves a binding', async () => {
    const path = 'views/site.dotmaster'
    app.write({ [path]: FILES[path].replace('<h1>', '\n\n<h1>') })
    await expect
      .poll(async () => placesIn(await (await fetch(`${app.url}/in-master`)).text()))
      .toEqual([`${path}:5:20`])
  })
})

describe('an app that fails as it starts', () => {
  const config = (options) => `import { defineApp } from 'dotwire'
import { connect } from './app/connect.js'
export default defineApp({ ${options} })`
  const appWith = (options) => {
    const app = new App({
      'views/index.dothtml': '@viewModel object',
      'app/connect.ts': `type Unused = never\nexport function connect(): never {\n  throw new Error('No line')\n}`,
      'dotwire.config.ts': config(options),
    })
    onTestFinished(() => app.remove())
    return app
  }

  test('names the line under dev and under start', async () => {
    const app = await appWith('services() { connect() }').serve('dev')
    const places = ['app/connect.ts:3:9', 'dotwire.config.ts:3:41']
    const page = await open(app.url)
    expect(placesIn(await overlayOf(page))).toEqual(places)
    await page.close()

    await app.build()
    await expect(app.serve('start')).rejects.toThrow('The server ended')
    expect(placesIn(app.output)).toEqual(places)
  })

  test('names the line if the build runs that code', async () => {
    expect(await appWith('controls: connect()').check()).toMatchObject([
      { file: 'app/connect.ts', line: 3, column: 9, message: expect.stringContaining('No line') },
    ])
  })
})
