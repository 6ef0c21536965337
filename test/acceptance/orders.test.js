import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { SHARED } from './shared.js'

const open = useBrowser()

describe.each(['start', 'dev'])('orders under %s', (command) => {
  const app = useApp(`${SHARED}/acceptance/orders`, command)
  const rowCount = (page) => expect.poll(() => page.locator('tr').count())

  test('paying changes one row, in under 500 bytes each way', async () => {
    const page = await open(app.url)
    await rowCount(page).toBe(100)
    const answered = page.waitForResponse((response) => response.request().method() === 'POST')
    await page.click('tr:nth-child(42) button')
    await page
      .texts('tr:has-text("Paid") td')
      .toEqual(['42', 'Smith & Sons <41>', '2026-02-11', '512.50', 'Paid', 'Pay'])
    expect(Buffer.byteLength(page.posts[0])).toBeLessThan(500)
    expect((await (await answered).body()).length).toBeLessThan(500)
  })

  test('the list operations work on 1,000 rows', async () => {
    const page = await open(`${app.url}/?rows=1000`)
    await rowCount(page).toBe(1000)
    await page.click('#swap')
    await page.text('tr:nth-child(2) td').toBe('999')
    await page.text('tr:nth-child(999) td').toBe('2')
    await page.click('#update')
    await expect.poll(() => page.locator('td:has-text("!")').count()).toBe(100)
    await page.click('#clear')
    await rowCount(page).toBe(0)
    await page.click('#create')
    await rowCount(page).toBe(1000)
    await page.click('tr:last-child button')
    await page.text('tr:has-text("Paid") td').toBe('2000')
  })
})
