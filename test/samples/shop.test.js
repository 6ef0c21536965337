import { expect, test } from 'vitest'
import { login } from '../entities/accounts/support.js'
import { seriousViolations } from '../support/accessibility.js'
import { useBrowser } from '../support/browser.js'
import { openAs, useShop } from '../support/shop.js'

const shop = useShop()
const open = useBrowser()

test('sales staff have their own orders and lines, and do not see what products cost', async () => {
  const north = await login(shop, 'north')
  expect((await shop.api.read('orders')).totalCount).toBe(32)
  expect((await north.read('orders')).totalCount).toBe(16)
  const lines = await north.list('order-lines', { pageSize: 100 })
  expect(new Set(lines.map(({ orderId }) => orderId % 2))).toEqual(new Set([1]))
  expect(await north.read('products/1')).not.toHaveProperty('cost')
  expect(await shop.api.read('products/1')).toMatchObject({ tags: [{ name: 'Bestseller' }] })
})

test('a line takes the list price, and an order adds its lines up', async () => {
  const south = await login(shop, 'south')
  const lines = [
    { productId: 1, quantity: 2 },
    { productId: 2, unitPrice: '20' },
  ]
  const order = { number: 'SO-2000', customerId: 1, placedOn: '2026-12-01', lines }
  const { id, total } = await south.create('orders', order)
  expect(total).toBe('57')

  const [, second] = await south.list(`orders/${id}/lines`)
  await shop.api.delete(`order-lines/${second.id}`)
  await shop.api.delete(`orders/${id}`)
  expect(await shop.api.list('orders', { id, includeDeleted: true })).toMatchObject([
    { total: '37' },
  ])
  await shop.api.post(`orders/${id}/restore`)
})

test('the hand-written page ships an order, as far as the user may', async () => {
  const page = await openAs(open, 'north', `${shop.url}/`)
  await page.texts('h2').toEqual(['SO-1025', 'SO-1027', 'SO-1029'])
  expect(await seriousViolations(page)).toEqual([])
  await page.getByLabel('Ship SO-1027').click()
  await page.texts('h2').toEqual(['SO-1025', 'SO-1029'])
  expect(await shop.api.read('orders/27')).toMatchObject({ status: 'Shipped' })
})

test("every entity's export is imported without a change, the built-in ones' too", async () => {
  const own = ['customers', 'products', 'tags', 'product-tags', 'orders', 'order-lines']
  const builtIn = ['options', 'identity-users', 'identity-teams', 'identity-roles']
  for (const segment of [...own, ...builtIn]) {
    const { totalCount } = await shop.api.read(segment)
    for (const format of ['xlsx', 'csv']) {
      const body = new FormData()
      body.append('file', new Blob([await shop.api.read(`${segment}/export`, { format })]))
      const headers = { authorization: `Bearer ${shop.api.token}` }
      const address = `${shop.url}/api/${segment}/import?clearBlanks=true`
      const answer = await fetch(address, { method: 'POST', body, headers })
      expect(await answer.json(), segment).toMatchObject({
        created: 0,
        updated: 0,
        unchanged: totalCount,
      })
    }
  }
})
