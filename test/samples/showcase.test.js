import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp(`${CHECKOUT}/samples/showcase`)
const open = useBrowser()

const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64')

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

test('every editor goes through a save and back', async () => {
  const page = await open(`${app.url}/editors`)
  const field = (label) => page.getByLabel(label, { exact: true })
  const typed = {
    Title: 'Dock Days',
    'Summary Recommended': 'Two\nlines',
    'Opens at': '2027-06-01T10:30',
    'Proposals due': '2027-02-02',
    From: '2027-04-01',
    To: '2027-04-30',
    'Contact email': 'desk@example.com',
    Password: 'even longer',
    Seats: '300',
    Street: 'Quay 1',
    Price: '99.99',
  }
  for (const [label, text] of Object.entries(typed)) await field(label).fill(text)
  await page.fill('#colour__input', '#aa0011')
  await field('Format').selectOption('Hybrid')
  await field('Members only').check()
  await field('Is recorded').uncheck()
  await page.click('#topicId__input')
  await page.getByRole('treeitem', { name: 'Security' }).click()
  await page.fill('#languageIds__input', 'wel')
  await page.getByRole('option', { name: 'Welsh' }).click()
  await page.fill('#tags__input', 'html')
  await page.keyboard.press('Enter')
  await page.fill('#timeZone__input', 'prag')
  await page.getByRole('option', { name: 'Europe/Prague' }).click()
  await page.click('#programme__input')
  await page.keyboard.press('Control+a')
  await page.keyboard.type('Talks <only>')
  const [logo, documents] = await page.locator('[type=file]').all()
  await logo.setInputFiles({ name: 'logo.gif', mimeType: 'image/gif', buffer: PIXEL })
  await documents.setInputFiles({ name: 'plan.txt', mimeType: 'text/plain', buffer: PIXEL })
  await page.getByText('plan.txt').first().waitFor()
  await page.click('.primary')

  await page.waitForSelector('#received')
  expect(JSON.parse(await page.textContent('#received'))).toEqual({
    title: 'Dock Days',
    reference: 'HWD-27',
    format: 'hybrid',
    topicId: 13,
    languageIds: [1, 4],
    tags: ['node', 'html'],
    summary: 'Two\nlines',
    programme: '<p>Talks &lt;only&gt;</p>',
    opensAt: '2027-06-01T09:30:00.000Z',
    timeZone: 'Europe/Prague',
    proposalsDue: '2027-02-02',
    booking: { start: '2027-04-01', end: '2027-04-30' },
    contactEmail: 'desk@example.com',
    password: 'even longer',
    seats: 300,
    visibility: 1,
    isRecorded: false,
    colour: '#aa0011',
    logo: ['logo.gif'],
    documents: ['plan.txt'],
    venue: { street: 'Quay 1', city: 'Bristol' },
    tickets: [{ name: 'Standard', price: '99.99' }],
  })
  expect(await seriousViolations(page)).toEqual([])

  const shown = () =>
    page.$eval('.dotwire-form', (form) => [
      form.innerText,
      ...[...form.querySelectorAll('input:not([type=file]), select, textarea')].map((it) =>
        /radio|checkbox/.test(it.type) ? it.checked : it.value,
      ),
    ])
  const saved = await shown()
  await page.click('[value=Reset]')
  await page.value('#title__input').toBe('Harbour Web Days')
  await page.text('#programme__input').toBe('Two days of talks and workshops.')
  await page.click('[value="Load saved"]')
  await expect.poll(shown).toEqual(saved)

  const nameless = await page.$$eval('.dotwire-form :is(input, select, textarea)', (inputs) =>
    inputs
      .filter((it) => it.checkVisibility() && it.labels.length === 0)
      .filter((it) => !it.ariaLabel && !it.hasAttribute('aria-labelledby'))
      .map((it) => it.outerHTML),
  )
  expect(nameless).toEqual([])
})

test('a generated screen filters, and adds a row through validated steps', async () => {
  const page = await open(`${app.url}/generated`)
  await page.getByRole('button', { name: 'New article' }).click()
  await page.getByRole('button', { name: 'Next' }).click()
  await page
    .texts('.dotwire-errors > :not(:empty)')
    .toEqual(['Code should not be empty', 'Name should not be empty'])
  expect(await seriousViolations(page)).toEqual([])
  await page.getByLabel('Code').fill('A-200')
  await page.getByLabel('Name').fill('Garden hose')
  await page.getByLabel('Shelf').selectOption('Garden care')
  await page.getByRole('button', { name: 'Next' }).click()
  await page.getByLabel('Price').fill('30')
  await page.getByRole('button', { name: 'Save' }).click()

  await page.getByRole('search').getByLabel('Name').fill('hose')
  await page.keyboard.press('Enter')
  await page
    .texts('tbody td')
    .toEqual(['A-200', 'Garden hose', 'Garden care', '£30.00', '0', 'None planned', '', 'Edit'])
  await page.click('text=Edit')
  await expect.poll(() => page.getByLabel('Code').isDisabled()).toBe(true)
})
