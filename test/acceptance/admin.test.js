import { afterAll, beforeAll, expect, test } from 'vitest'
import { button, NAMES, NOTICE, select } from '../admin/support.js'
import { seriousViolations } from '../support/accessibility.js'
import { App } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { SHARED } from './shared.js'

const app = new App(`${SHARED}/models/ninjadog/restaurant-booking`, { admin: true })
const open = useBrowser()
beforeAll(() => app.serve('dev'))
afterAll(() => app.remove())

test('a model file alone opens an admin, with a list and a form for each entity', async () => {
  const page = await open(app.url)
  expect(page.url()).toBe(`${app.url}/admin`)
  const lists = await page.locator('.menu a').evaluateAll((links) => links.map(({ href }) => href))
  expect(lists).toHaveLength(12)
  for (const list of lists) {
    expect((await page.goto(list)).status(), list).toBe(200)
    await button(page, 'Filters').click()
    await page.locator('.list-filters').waitFor({ state: 'attached' })
    expect((await page.goto(`${list}/new`)).status(), list).toBe(200)
    await button(page, 'Save').waitFor()
  }
}, 120_000)

test('a row is created, found, changed and deleted there', async () => {
  const page = await open(`${app.url}/admin/ingredient-types`)
  await page.getByRole('link', { name: 'New', exact: true }).click()
  await page.getByRole('textbox').first().fill('Smoked spices')
  await button(page, 'Save').click()
  await page.text(NOTICE).toMatch(/Smoked spices/)

  await page.goto(`${app.url}/admin/ingredient-types?search=smoked`)
  expect(await seriousViolations(page)).toEqual([])
  await page.click(`${NAMES} a`)
  await page.getByRole('textbox').first().fill('Smoked salts')
  await button(page, 'Save').click()
  await page.text(NOTICE).toMatch(/Smoked salts/)

  await page.goto(`${app.url}/admin/ingredient-types?search=smoked`)
  await select(page, 'Smoked salts')
  await button(page, 'Delete').click()
  await button(page.getByRole('dialog'), 'Delete').click()
  await page.text('.empty-title').toBe('Nothing matches')
})
