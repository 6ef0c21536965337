import { expect, test } from 'vitest'
import { useBrowser } from '../../support/browser.js'
import { openAs, useShop } from '../../support/shop.js'
import { formIn } from './support.js'

const shop = useShop()
const openTab = useBrowser()
const open = async (user, path) => formIn(await openAs(openTab, user, `${shop.url}/admin/${path}`))
const confirm = (page) => page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()

test('an administrator makes a product with tags, changes it and deletes it', async () => {
  const [tag] = await shop.api.list('tags')
  const page = await open('admin', 'products/new')
  await page.enter({ name: 'Decaf', sku: 'decaf', stock: '-1' })
  await page.press('Save')
  await page.error('sku').toBe('SKU has to look like COF-101.')
  await page.error('stock').toMatch(/^Stock must not be less than 0/)

  await page.enter({ sku: 'DEC-999', stock: '3', price: '7.5', cost: '4' })
  await page.pick('tags', tag.name, tag.name)
  const id = await page.save()
  await page.enter({ price: '8' })
  await page.save()
  expect(await shop.api.read(`products/${id}`)).toMatchObject({
    sku: 'DEC-999',
    price: '8',
    cost: '4',
    isOnSale: true,
    tags: [{ id: tag.id }],
  })

  await page.press('Delete')
  await page.text('.deletion').toMatch(/Product tags: 1 Deleted records can be restored/)
  await confirm(page)
  await page.text('main > [role=status]').toBe('Decaf was deleted.')
  expect((await shop.api.get(`products/${id}`)).status).toBe(404)
})

test('a salesperson makes a customer, and from there an order with lines', async () => {
  const [product] = await shop.api.list('products')
  const page = await open('north', 'customers/new')
  expect(await page.names()).not.toContain('creditLimit')
  await page.enter({ name: 'Corner Café', notes: 'Ring twice.\nAsk for the owner.' })
  await page.save()
  expect(await page.getByRole('button', { name: 'Delete' }).count()).toBe(0)

  await page.getByRole('link', { name: 'Add order' }).click()
  await page.waitForLoadState()
  await page.enter({ number: 'N-9001', placedOn: '2030-01-31' })
  await page.press('Add order line')
  await page.row('Lines 1').waitFor()
  await page.press('Save')
  await page.error('productId', page.row('Lines 1')).toBe('Product is required.')
  await page.pick('productId', product.sku, product.name, page.row('Lines 1'))
  await page.enter({ quantity: '2' }, page.row('Lines 1'))
  const id = await page.save()
  await page.text('[data-name=total] .field-value').toBe((product.price * 2).toFixed(2))
  expect(
    await shop.api.read(`orders/${id}`, { select: 'customer.notes,owningUser.userName' }),
  ).toEqual({
    customer: { notes: 'Ring twice.\nAsk for the owner.' },
    owningUser: { userName: 'north' },
  })

  await page.press('Delete')
  await page.texts('dialog li').toEqual(['Order lines: 1'])
  await confirm(page)
  await page.text('h1').toBe('Corner Café')
  await page.text('[data-name=orders] .related').toMatch(/^There are none yet/)
})

test('the warehouse changes an order, but not its lines', async () => {
  const page = await open('warehouse', 'orders/1')
  expect(await page.locator('.nested-row').count()).toBeGreaterThan(0)
  expect(await page.locator('.nested-row :is(input, button)').count()).toBe(0)
  await page.input('status').selectOption('Cancelled')
  await page.save()
  expect((await shop.api.read('orders/1')).status).toBe('Cancelled')
})
