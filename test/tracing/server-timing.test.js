import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { club, COMMAND_PHASES, PAGE_PHASES, postJson } from './club.js'

const open = useBrowser()
const app = useApp(
  club({
    setup: `import { ServerTimingTracer } from 'dotwire'`,
    tracers: ['addSingleton ServerTimingTracer'],
  }),
)

const readByBrowser = (page) =>
  page.evaluate(() =>
    performance
      .getEntries()
      .filter(({ serverTiming }) => serverTiming?.length)
      .map(({ serverTiming }) => serverTiming.map((metric) => metric.toJSON())),
  )

const withoutTimes = (response) =>
  response.headers.get('server-timing')?.replace(/;dur=[\d.]+/g, '')

test('Chromium reads the phases and the queries of a page load, a command and a static command', async () => {
  const page = await open(app.url)
  await page.click('text=Add')
  await page.text('output').toBe('1')
  await page.click('text=Count')
  await expect.poll(() => readByBrowser(page)).toHaveLength(3)

  const all = await readByBrowser(page)
  expect(all.map((metrics) => metrics.map(({ name }) => name))).toEqual([
    [...PAGE_PHASES, 'db', 'total'],
    [...COMMAND_PHASES, 'db', 'total'],
    ['route', 'validate', 'command', 'respond', 'db', 'total'],
  ])
  expect(all[0].at(-2).description).toBe('1 query')
  for (const metrics of all) {
    const phases = metrics.slice(0, -2).reduce((sum, { duration }) => sum + duration, 0)
    expect(phases).toBeGreaterThan(0)
    expect(Math.abs(phases - metrics.at(-1).duration)).toBeLessThan(0.06)
  }
})

test("concurrent requests count their own queries, after the app's own metrics", async () => {
  const responses = await Promise.all([0, 2, 5].map((times) => fetch(`${app.url}/counts/${times}`)))
  expect(responses.map(withoutTimes)).toEqual([
    'own, route, handle, total',
    'own, route, handle, db;desc="2 queries", total',
    'own, route, handle, db;desc="5 queries", total',
  ])
})

test("a failure has the header, and what is not the app's has none", async () => {
  const refused = await postJson(`${app.url}/api/players`, { name: '' })
  expect([refused.ok, withoutTimes(refused)]).toEqual([false, 'route, handle, total'])
  expect(withoutTimes(await fetch(`${app.url}/missing`))).toBeUndefined()
})
