import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp(`${CHECKOUT}/samples/showcase`)
const open = useBrowser()

test('every tile leads to an accessible page of that name', async () => {
  const page = await open(app.url)
  const titles = await page.locator('.tiles strong').allTextContents()
  expect(titles.length).toBeGreaterThan(8)
  expect(await seriousViolations(page)).toEqual([])
  for (const title of titles) {
    await page.click(`.tiles strong:text-is("${title}")`)
    await page.text('h1').toBe(title)
    expect(await seriousViolations(page)).toEqual([])
    await page.click('header a')
  }
})

test('each page does what it says', async () => {
  const page = await open(`${app.url}/bindings`)
  await page.fill('#progress', '20')
  await page.text('#preview p').toBe('20% done')

  await page.goto(`${app.url}/commands`)
  await page.press('#amount', 'Enter')
  await page.text('#payment').toBe('£468.78 a month')

  await page.goto(`${app.url}/lists`)
  await page.fill('#new', 'Book the van')
  await page.press('#new', 'Enter')
  await page.text('#open').toBe('3 of 4 open')

  await page.goto(`${app.url}/static-commands`)
  await page.fill('#query', 'prague')
  await page.texts('.rows li').toEqual(['Europe/Prague'])

  await page.goto(`${app.url}/validation`)
  await page.fill('#handle', 'admin')
  await page.fill('#email', 'office@example.com')
  await page.fill('#password', 'long enough')
  await page.fill('#again', 'long enough')
  await page.click('.primary')
  await page.texts('span.invalid').toEqual(['That handle is taken.'])
  await page.fill('#handle', 'office')
  await page.click('.primary')
  await page.text('#welcome').toBe('Welcome, office.')

  await page.goto(`${app.url}/types`)
  await page.click('.primary')
  await page.text('#serial').toBe('9,007,199,254,740,994')

  await page.goto(`${app.url}/protection`)
  await page.fill('[type=number]', '0')
  await page.click('.primary')
  await page.text('#hint').toBe('It is more than 0.')

  await page.goto(`${app.url}/tracing`)
  await page.click('text=Send a static command')
  await page.text('h2').toBe('Navigate /tracing')
})
