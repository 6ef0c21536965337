import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp(`${CHECKOUT}/samples/invoices`)
const open = useBrowser()

const isAccessible = async (page) => expect(await seriousViolations(page)).toEqual([])
const downloadBy = async (page, selector) => {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(selector)])
  return { name: download.suggestedFilename(), text: await text(await download.createReadStream()) }
}

async function signedIn(name, path = '/') {
  const page = await open(app.url + path)
  await page.fill('#name', name)
  await page.fill('#password', 'invoices')
  await page.press('#password', 'Enter')
  await page.waitForSelector('#sign-out')
  await page.waitForLoadState()
  return page
}

test('signing in leads back to the page that was asked for, and signing out ends it', async () => {
  const stranger = await open(`${app.url}/invoices/7`)
  await stranger.fill('#name', 'clerk')
  await stranger.press('#name', 'Enter')
  await stranger.texts('span.invalid').toEqual(['The name or the password is wrong.'])
  await isAccessible(stranger)

  const page = await signedIn('clerk', '/invoices/7')
  await page.text('h1').toBe('INV-0007')
  expect(await page.locator('#delete, dialog').count()).toBe(0)
  await page.click('#sign-out')
  await page.waitForSelector('#password')
  await page.goto(app.url)
  await page.text('h1').toBe('Sign in')
})

test('the grid searches, sorts and pages, and exports what it found', async () => {
  const page = await signedIn('clerk')
  await isAccessible(page)
  await page.click('.pager >> text="2"')
  await page.text('tbody td').toBe('INV-0032')

  await page.fill('#search', 'pekarna')
  await page.text('#found').toBe('Invoices: 7')
  await page.click('th >> text=Number')
  await page.text('tbody td').toBe('INV-0004')
  const file = await downloadBy(page, '#export')
  expect(file.name).toBe('invoices.csv')
  expect(file.text.trim().split('\r\n').slice(0, 2)).toEqual([
    '"Number","Customer","Issued","Due","Total"',
    '"INV-0004","Pekárna U Mostu","2026-06-13","2026-06-27","780.00"',
  ])

  await page.fill('#search', 'nobody')
  await page.text('.scroll').toBe('No invoice matches.')
})

test('the wizard validates each step, in Czech too', async () => {
  const page = await signedIn('clerk', '/invoices/new?culture=cs')
  await page.click('.primary')
  await page.texts('span.invalid').toEqual(['Vyberte odběratele.'])
  await isAccessible(page)
  await page.selectOption('#customer', { label: 'Meadow Dairy, Hereford' })
  await page.click('.primary')

  await page.click('#add-line')
  await page.fill('tbody tr:first-child [aria-label=Popis]', 'Servis')
  await page.fill('tbody tr:first-child [aria-label=Množství]', '3')
  await page.fill('tbody tr:first-child [aria-label="Cena za kus"]', '1 000,10')
  await page.click('.primary')
  await page.texts('span.invalid').toEqual(['Popište položku.', 'Zadejte kladnou cenu.'])
  await isAccessible(page)
  await page.click('tbody tr:last-child a')
  await page.click('.primary')

  await page.text('dd:last-of-type').toBe('3 000,30 €')
  await isAccessible(page)
  await page.click('.primary')
  await page.waitForSelector('h1:text-is("INV-0043")')
})

test('a manager edits an invoice, attaches a file, fetches it and deletes the invoice', async () => {
  const page = await signedIn('manager', '/invoices/1')
  await page.fill('[aria-label=Quantity]', '2')
  await page.click('#save')
  await page.text('#saved').toBe('Saved.')
  await page.text('#total').toBe('€680.00')

  const file = { name: 'order.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.7') }
  await page.setInputFiles('[type=file]', file)
  expect(await downloadBy(page, '.files a')).toEqual({ name: 'order.pdf', text: '%PDF-1.7' })
  await isAccessible(page)

  await page.click('#delete')
  await isAccessible(page)
  await page.click('dialog .primary')
  await page.waitForSelector('#search')
  await page.waitForLoadState()
  await page.fill('#search', 'INV-0001')
  await page.text('#found').toBe('Invoices: 0')
})
