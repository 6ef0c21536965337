import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { App, CHECKOUT } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { button, NAMES } from './support.js'

const own = (path) => JSON.stringify(pathToFileURL(join(CHECKOUT, path)).href)

/** Below a base path, with users whom only the host knows. */
const app = new App(
  {
    'dotwire.config.ts': `import { defineApp } from 'dotwire'
      import { defineEntities } from 'dotwire/entities'
      export default defineApp({
        entities: defineEntities((model) => {
          model.settings({ users: 'external' })
          model.entity('Truck', { access: ['driver'], icon: '🚚', route: '/fleet', seed: [{ name: 'Blue' }, { name: 'Red' }] })
        }),
      })`,
    'model.json': JSON.stringify({
      entities: [{ name: 'Truck', ui: { pageTitle: 'Trucks' }, properties: [{ name: 'Name' }] }],
    }),
    'server.mjs': `import express from ${own('node_modules/express/index.js')}
      import { dotwire } from ${own('dist/index.js')}
      const server = express()
        .use((request, _, next) => {
          if (!request.headers['x-stranger']) request.user = { id: 'd1', name: 'driver', roles: ['driver'] }
          next()
        })
        .use('/office', await dotwire({ root: process.argv[3] }))
        .get('/favicon.ico', (_, response) => response.sendStatus(204))
        .listen(0, '127.0.0.1', () => console.log('listening on http://127.0.0.1:' + server.address().port))`,
  },
  { admin: true },
)
app.cli = join(app.root, 'server.mjs')
const open = useBrowser()
beforeAll(() => app.serve())
afterAll(() => app.remove())

test("an app without pages leads to its admin, whose links keep the base path and an entity's route", async () => {
  const page = await open(`${app.url}/office/`)
  expect(page.url()).toBe(`${app.url}/office/admin`)
  expect(await page.getAttribute('.menu .symbol', 'data-symbol')).toBe('🚚')
  await page.click('.menu a')
  await page.getByLabel('Search').fill('red')
  await page.texts(NAMES).toEqual(['Red'])
  expect(page.url()).toBe(`${app.url}/office/admin/fleet?search=red`)

  await page.click(`${NAMES} a`)
  await button(page, 'Save').waitFor()
  expect(page.url()).toMatch(`${app.url}/office/admin/fleet/`)
})

test('a search that is typed before the script arrives is run', async () => {
  const page = await open(`${app.url}/office/admin/fleet`, { holdsScripts: true })
  await page.getByLabel('Search').fill('red')
  await page.loadScripts()
  await page.texts(NAMES).toEqual(['Red'])
})

test('where only the host knows the users, nobody is offered a sign-in or a sign-out', async () => {
  const page = await open(`${app.url}/office/admin`)
  await page.text('.top-bar').toBe('Admin driver')
  expect(await page.locator('.top-bar button:visible').count()).toBe(0)

  const statusOf = async (path) =>
    (await fetch(`${app.url}/office/admin/${path}`, { headers: { 'x-stranger': '1' } })).status
  expect([
    await statusOf('sign-in'),
    await statusOf('change-password'),
    await statusOf('fleet'),
  ]).toEqual([404, 404, 401])
})
