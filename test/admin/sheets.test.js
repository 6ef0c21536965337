import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { login } from '../entities/accounts/support.js'
import { seriousViolations } from '../support/accessibility.js'
import { useBrowser } from '../support/browser.js'
import { openAs, useShop } from '../support/shop.js'

const config = readFileSync(
  new URL('../../samples/shop/dotwire.config.ts', import.meta.url),
  'utf8',
)
const shop = useShop({
  'dotwire.config.ts': config.replace('defineApp({', '$& limits: { exportRows: 30 },'),
})
const open = useBrowser()

const visit = (user, path, options) => openAs(open, user, `${shop.url}/admin/${path}`, options)
const PHONE = { viewport: { width: 375, height: 740 }, colorScheme: 'dark' }

async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()])
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) }
}

const choose = (page, content) =>
  page
    .locator('#file')
    .setInputFiles({ name: 'rows.csv', mimeType: 'text/csv', buffer: Buffer.from(content) })

async function expectUsable(page) {
  expect(await seriousViolations(page)).toEqual([])
  const overflow = () => document.documentElement.scrollWidth - window.innerWidth
  expect(await page.evaluate(overflow)).toBeLessThanOrEqual(0)
}

test("the export has the list's filter, order and columns, and is reached by keyboard", async () => {
  const page = await visit('admin', 'orders?sort=number&columns=number%2Ccustomer')
  await page.getByRole('button', { name: 'Export' }).press('Enter')
  await page.text('#export .notice').toContain('Only the first 30 rows')
  await expectUsable(page)
  await page.keyboard.press('Escape')

  await page.getByRole('searchbox').fill('SO-103')
  await page.texts('#export .notice').toEqual([])
  await page.getByRole('button', { name: 'Export' }).press('Enter')
  for (const key of ['Tab', 'Tab']) await page.keyboard.press(key)
  const { name, buffer } = await downloaded(page, () => page.keyboard.press('Enter'))
  expect(name).toBe('Orders.csv')
  const [header, ...rows] = parse(buffer, { bom: true })
  expect(header).toEqual(['Id', 'Number', 'Customer'])
  expect(rows.map(([, number]) => number)).toEqual(['SO-1030', 'SO-1031', 'SO-1032'])
})

test("a restricted user's workbook has their own rows, and importing it changes nothing", async () => {
  const page = await visit('north', 'orders')
  await page.getByRole('button', { name: 'Export' }).click()
  const link = page.getByRole('group', { name: 'All columns' }).getByText('Excel')
  const file = await downloaded(page, () => link.click())
  await page.getByRole('link', { name: 'Import' }).click()
  await page.text('h1').toBe('Import Orders')
  await expectUsable(page)
  await page.locator('#file').setInputFiles({ ...file, mimeType: 'application/octet-stream' })
  await page.texts('.import-counts dd').toEqual(['0', '0', '16'])
  await page.text('.empty-title').toBe('Nothing to import')
  await expectUsable(page)
})

test('what a user may not do is neither offered nor served', async () => {
  const page = await visit('north', 'customers')
  await page.getByRole('button', { name: 'Export' }).waitFor()
  expect(await page.getByRole('link', { name: 'Import' }).count()).toBe(0)
  await page.goto(`${shop.url}/admin/products`)
  expect(await page.getByRole('button', { name: 'Export' }).count()).toBe(0)
  expect((await page.request.get(`${shop.url}/admin/customers/import`)).status()).toBe(403)
})

test('a file is mended, previewed and then imported', async () => {
  const page = await visit('admin', 'products/import')
  const template = await downloaded(page, () => page.getByText('CSV template').click())
  expect(template.name).toBe('Products template.csv')
  const before = await shop.api.list('products')

  await choose(page, 'Id,Name,SKU,Price,Tags\n1,,,cheap,\n,Chai,chai,8,Spicy')
  await page.texts('.import-result td:nth-child(2)').toEqual(['D · Price', 'E · Tags', 'C · SKU'])
  await page.texts('.import-result td:nth-child(1)').toEqual(['2', '3', '3'])
  await expectUsable(page)
  const errors = await downloaded(page, () => page.getByText('Download the errors').click())
  expect(parse(errors.buffer)[2]).toEqual(['3', 'E · Tags', 'Tags: there is no "Spicy".'])

  await choose(
    page,
    'Id,Name,SKU,Price,Tags\n1,,,19,\n,"Chai, 250 g",TEA-204,8,"Organic, Seasonal"',
  )
  await page.texts('.import-counts dd').toEqual(['1', '1', '0'])
  await page.texts('.import-result del').toEqual(['18.5'])
  await expectUsable(page)
  expect(await shop.api.list('products')).toEqual(before)

  await page.getByRole('button', { name: 'Import 2 rows' }).click()
  await page.text('.notice.success').toContain('Imported: 1 new, 1 changed.')
  const [chai] = await shop.api.list('products', { sku: 'TEA-204' })
  expect(chai.tags.map(({ name }) => name)).toEqual(['Organic', 'Seasonal'])
  expect(await shop.api.read('products/1')).toMatchObject({ price: '19' })
})

test('the user says how an ambiguous file is meant, on a phone too', async () => {
  const page = await visit('south', 'orders/import', PHONE)
  await choose(page, Buffer.from('d0cf11e0', 'hex'))
  await page.text('.notice.error').toContain('.xls')
  await expectUsable(page)

  await choose(page, 'Number;Customer;Placed on\nSO-3000;old mill inn;03/04/2026')
  await page.text('legend').toBe('How are dates written?')
  await page.texts('.import-counts dd').toEqual([])
  await expectUsable(page)
  await page.getByLabel('Day first: April 3, 2026').press('Space')
  await page.texts('.import-result ins').toContain('2026-04-03')
  await expectUsable(page)
  await page.getByRole('button', { name: 'Import 1 row' }).press('Enter')
  await page.text('.notice.success').toContain('1 new')
  const [order] = await (await login(shop, 'south')).list('orders', { number: 'SO-3000' })
  expect(order).toMatchObject({ placedOn: '2026-04-03', customerId: 7 })
})

test('a clash that arises after the preview keeps the whole file out', async () => {
  const page = await visit('admin', 'tags/import')
  await choose(page, 'Name\nFair trade\nSmoky')
  await page.texts('.import-counts dd').toEqual(['2', '0', '0'])
  await shop.api.create('tags', { name: 'Smoky' })
  await page.getByRole('button', { name: 'Import 2 rows' }).click()
  await page.text('#errors-title').toBe('1 error')
  expect(await shop.api.list('tags', { name: 'Fair trade' })).toEqual([])
})

test('an import that would do more than its preview showed is previewed again', async () => {
  const [kept, renamed] = (await shop.api.post('tags/bulk', [{ name: 'Kept' }, { name: 'Old' }]))
    .body
  const page = await visit('admin', 'tags/import')
  await choose(page, `Id,Name\n${kept.id},Kept\n${renamed.id},New`)
  await page.texts('.import-counts dd').toEqual(['0', '1', '1'])
  await shop.api.patch(`tags/${kept.id}`, { name: 'Theirs' })
  await page.getByRole('button', { name: 'Import 1 row' }).click()
  await page.text('.notice.error').toContain('Nothing was imported')
  await page.texts('.import-result del').toEqual(['Theirs', 'Old'])
  expect((await shop.api.read(`tags/${renamed.id}`)).name).toBe('Old')

  await page.getByRole('button', { name: 'Import 2 rows' }).click()
  await page.text('.notice.success').toContain('2 changed')
})

test('progress shows while the file is worked through', async () => {
  const [subscribed, released] = [{}, {}].map((it) =>
    Object.assign(it, { promise: new Promise((resolve) => (it.resolve = resolve)) }),
  )
  const before = (page) =>
    page.on('websocket', (socket) => socket.on('framereceived', subscribed.resolve))
  const page = await visit('admin', 'tags/import', { before })
  await subscribed.promise
  await page.route('**/import*', async (route) => {
    if (!route.request().postData()?.startsWith('{')) return route.fallback()
    const response = await route.fetch({ headers: await route.request().allHeaders() })
    await released.promise
    return route.fulfill({ response })
  })
  await choose(
    page,
    ['Name', ...Array.from({ length: 1500 }, (_, index) => `tag ${index}`)].join('\n'),
  )
  await page.text('.import-progress label').toMatch(/^[\d,]+ of 1,500 rows$/)
  await page.locator('progress').waitFor()
  await expectUsable(page)
  released.resolve()
  await page.texts('.import-counts dd').toEqual(['1,500', '0', '0'])
})

test('a download token stands for a session, and ends with it', async () => {
  const north = await login(shop, 'north')
  const address = async () =>
    `${shop.url}/api/orders/export?format=csv&downloadToken=${(await north.read('orders/download-token')).token}`
  const [first, second] = [await address(), await address()]
  expect(parse(await (await fetch(first)).text())).toHaveLength(17)
  expect((await north.post('account/logout', {})).status).toBe(204)
  expect((await fetch(second)).status).toBe(401)
})
