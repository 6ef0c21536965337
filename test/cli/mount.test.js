import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { App, CHECKOUT } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const open = useBrowser()

const own = (path) => JSON.stringify(pathToFileURL(join(CHECKOUT, path)).href)
const view = (heading) => `@viewModel Home\n<h1>${heading}</h1>
  <dot:TextBox Text="{value: name}" /><dot:LinkButton Text="Shout" Click="{command: shout()}" />`

/** An express app of the user's, which stands in for the command line. */
function host() {
  const app = new App({
    'views/index.dothtml': view('First'),
    'home.ts': `export class Home { name = ''; shout() { this.name = this.name.toUpperCase() } }`,
    'server.mjs': `import express from ${own('node_modules/express/index.js')}
      import { dotwire } from ${own('dist/index.js')}
      const pages = await dotwire({ root: process.argv[3], dev: process.argv[2] === 'dev' })
      const server = express()
        .use(express.json())
        .use('/:tenant/office', pages)
        .get('/a/office/own', (_, response) => response.send('The host'))
        .get('/favicon.ico', (_, response) => response.sendStatus(204))
        .listen(0, '127.0.0.1', () => console.log('listening on http://127.0.0.1:' + server.address().port))
      process.once('SIGTERM', async () => {
        await pages.close()
        server.close().closeAllConnections()
      })`,
  })
  app.cli = join(app.root, 'server.mjs')
  onTestFinished(() => app.remove())
  return app
}

test('a mounted app builds itself if need be, and leaves other paths to its host', async () => {
  const app = await host().serve('start')
  const page = await open(`${app.url}/a/office`)
  await page.fill('input', 'ada')
  await page.click('a')
  await page.value('input').toBe('ADA')
  expect(await (await fetch(`${app.url}/a/office/own`)).text()).toBe('The host')
})

test('a mounted app that does not compile says why', async () => {
  const app = host()
  app.write({ 'views/index.dothtml': view('{{value: nmae}}') })
  await expect(app.serve('start')).rejects.toThrow(/does not compile.*index.dothtml:2:14/s)
})

test('with dev, it reloads under every base path, and close lets the process end', async () => {
  const app = await host().serve('dev')
  const pages = [await open(`${app.url}/a/office`), await open(`${app.url}/b/office/`)]
  for (const page of pages) await page.fill('input', 'ada')

  app.write({ 'views/index.dothtml': view('{{value: nmae}}') })
  for (const page of pages) await page.waitForSelector('#dotwire-overlay')
  app.write({ 'views/index.dothtml': view('Second') })
  for (const page of pages) {
    await page.waitForSelector('h1:has-text("Second")')
    await page.waitForLoadState()
    await page.click('a')
    await page.value('input').toBe('ADA')
    await page.close()
  }
  await app.stop('SIGTERM')
  await expect(fetch(app.url)).rejects.toThrow()
})
