import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp(`${CHECKOUT}/samples/board`)
const open = useBrowser()

const tasksIn = (page, column) => page.texts(`[aria-label="${column}"] li > span`)

test('two browsers see the board change, and neither loses what it is typing', async () => {
  const [first, second] = [await open(app.url), await open(app.url)]
  await second.getByLabel('New task').pressSequentially('Half a tho')

  await first.getByLabel('New task').fill('Fetch <b>cables</b>')
  await first.keyboard.press('Enter')
  await tasksIn(second, 'To do').toEqual([
    'Order the signage',
    'Print the badges',
    'Fetch <b>cables</b>',
  ])
  await first.getByLabel('Move Print the badges on').click()
  await tasksIn(second, 'Doing').toEqual(['Test the projector', 'Print the badges'])
  await second.text('#news').toBe('“Print the badges” moved to Doing.')

  await second.keyboard.type('ught')
  await second.keyboard.press('Enter')
  await tasksIn(first, 'To do').toContain('Half a thought')
  await second.getByLabel('Remove Book the hall').click()
  await tasksIn(first, 'Done').toEqual([])
  expect(await seriousViolations(first)).toEqual([])
})

test('a board says when the server is away, and catches up by itself', async () => {
  const page = await open(app.url)
  await page.getByLabel('Remove Order the signage').click()
  await page.text('#news').toBe('“Order the signage” was removed.')
  await app.stop()
  await page.text('#connection').toBe('Reconnecting…')
  await app.serve()
  await page.text('#connection').toBe('Live')
  await tasksIn(page, 'To do').toEqual(['Order the signage', 'Print the badges'])
  // Chromium logs each attempt to connect while the server is away.
  page.problems.splice(
    0,
    Infinity,
    ...page.problems.filter((it) => !it.startsWith('WebSocket connection')),
  )
})
