import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp(`${CHECKOUT}/samples/league`)
const open = useBrowser()

const column = (page, number) => page.texts(`tbody td:nth-child(${number})`)

test('the roster lists the seeded players, and sorts them by their teams', async () => {
  const page = await open(app.url)
  await column(page, 1).toEqual(['Alice', 'Bob', 'Diana', 'Kowalski'])
  await page.locator('th').getByText('Team').click()
  await column(page, 4).toEqual(['Knicks', 'Lakers', 'Warriors', 'Warriors'])
  const [{ team, ...player }] = await page.evaluate(async () => {
    const { items } = await (await fetch('/api/players?select=createdAt,team')).json()
    return items
  })
  expect(['createdAt' in player, 'createdAt' in team]).toEqual([true, false])
})

test('a player is edited under the rules of the class, and the API has the result', async () => {
  const page = await open(app.url)
  await page.getByLabel('Edit Bob').click()
  await page.getByLabel('Level').fill('101')
  await page.getByRole('button', { name: 'Save' }).click()
  await page.text('form ul').toContain('100')
  expect(await seriousViolations(page)).toEqual([])

  await page.getByLabel('Level').fill('33')
  await page.getByLabel('Team').selectOption({ label: 'Lakers' })
  await page.getByRole('button', { name: 'Save' }).click()
  await column(page, 4).toEqual(['Warriors', 'Lakers', 'Knicks', 'Lakers'])
  const saved = await (await fetch(`${app.url}/api/players/2`)).json()
  expect(saved).toMatchObject({ name: 'Bob', level: 33, teamId: 2 })
})

test('a player without a name is refused', async () => {
  const response = await fetch(`${app.url}/api/players`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{"level":5}',
  })
  expect([response.status, (await response.json()).errors]).toEqual([
    400,
    { name: ['Name is required.'] },
  ])
})
