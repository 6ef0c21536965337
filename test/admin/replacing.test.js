import { expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { openAs, useShop } from '../support/shop.js'
import { button, NAMES, NOTICE, select } from './support.js'

const shop = useShop({
  'views/admin/tags.dothtml': `@viewModel TagCloud
    @masterPage dotwire/admin/admin.dotmaster
    <dot:Content ContentPlaceHolderID="Main"><h1>{{value: title}}</h1></dot:Content>`,
  'views/admin/change-password.dothtml': '@viewModel object\n<h1>Ask the help desk</h1>',
  'views/admin/products/columns/stock.dotcontrol': `@viewModel ListCell
    <meter max="300" value="{value: value}"></meter><cc:Unit />`,
  'views/controls/Unit.dotcontrol': '@viewModel ListCell\n@wrapperTag i\n{{value: text}} pieces',
  'views/admin/products/fields/name.dotcontrol': `@viewModel FormField
    <dot:TextBox Text="{value: text}" html:id="{value: id}" class="own-name" />`,
  'views/admin/order-lines/fields/productId.dotcontrol': `@viewModel FormField
    <output class="own-product">Product {{value: text}}</output>`,
  'views/admin/products/form-actions/label.dotcontrol': `@viewModel AdminForm
    <a href="/labels/{{value: rowKey}}">Print a label</a>`,
  'views/admin/products/form-actions/delete.dotcontrol': '@viewModel object\n@noWrapperTag',
  'views/admin/orders/row-actions/edit.dotcontrol': `@viewModel ListRow
    <a href="/dispatch/{{value: id}}">Dispatch {{value: title}}</a>`,
  'views/admin/orders/row-actions/cancel.dotcontrol': `@viewModel ListRow
    @baseType CancelOrder
    <dot:Button Text="Cancel {{value: title}}" Click="{command: _control.run()}" />`,
  'views/admin/orders/bulk-actions/ship.dotcontrol': `@viewModel AdminList
    @baseType ShipOrders
    <dot:Button Text="Ship" Click="{command: _control.run()}" />`,
  'views/admin/orders/list-actions/new.dotcontrol':
    '@viewModel object\n<a href="/till">Open the till</a>',
  'views/admin/orders/list-actions/sheets.dotcontrol': '@viewModel object\n@noWrapperTag',
  'app/actions.ts': `import { AdminViewModel, type AdminList, type ListRow } from 'dotwire/admin'
    import { Repository } from 'dotwire/entities'
    import { OrderStatus, type Order } from './order.js'

    export class TagCloud extends AdminViewModel {
      get title() { return 'Tag cloud' }
    }
    export class CancelOrder {
      dataContext!: ListRow
      constructor(private readonly orders: Repository<Order>) {}
      async run() { await this.orders.update(Number(this.dataContext.id), { status: OrderStatus.Cancelled }) }
    }
    export class ShipOrders {
      dataContext!: AdminList
      constructor(private readonly orders: Repository<Order>) {}
      async run() {
        const keys = await this.dataContext.chosenKeys()
        for (const key of keys) await this.orders.update(Number(key), { status: OrderStatus.Shipped })
        this.dataContext.done('Shipped: ' + keys.length)
      }
    }`,
})
const open = useBrowser()
const as = (user, path) => openAs(open, user, `${shop.url}/admin${path}`)

test("the app's page at the same address wins, and may use the admin's master", async () => {
  const page = await as('admin', '/orders')
  await page.click('.menu >> text=Tags')
  await page.text('h1').toBe('Tag cloud')
  await page.texts('.menu a').toContain('Orders')
  await page.goto(`${shop.url}/admin/change-password`)
  await page.text('h1').toBe('Ask the help desk')
})

test("a column's control shows in that column alone, and may use the app's controls", async () => {
  const page = await as('admin', '/products?search=Ethiopia&columns=name,price,stock')
  await page.texts('tbody td').toEqual(['', 'Ethiopia Sidama, 1 kg', '27.90', '72 pieces', ''])
  expect(await page.getAttribute('tbody meter', 'value')).toBe('72')
})

test("a field's control edits the value that is saved", async () => {
  const page = await as('admin', '/products/9')
  await page.fill('.own-name', 'Red bush')
  await button(page, 'Save').click()
  await expect.poll(async () => (await shop.api.read('products/9')).name).toBe('Red bush')
})

test("a foreign key's name stands for its reference, also in a child's row", async () => {
  const page = await as('admin', '/orders/2')
  const lines = await shop.api.list('orders/2/lines')
  await page.texts('.own-product').toEqual(lines.map(({ productId }) => `Product ${productId}`))
})

test("a form's actions are added, and removed by an empty control", async () => {
  const page = await as('admin', '/products/8')
  expect(await page.getByRole('link', { name: 'Print a label' }).getAttribute('href')).toBe(
    '/labels/8',
  )
  expect(await button(page, 'Delete').count()).toBe(0)
  await page.goto(`${shop.url}/admin/customers/1`)
  await button(page, 'Delete').waitFor()
})

test("actions are replaced and added on their entity's list, and on no other", async () => {
  const page = await as('north', '/orders?search=SO-1001')
  const actions = () => page.locator('.heading, .list-actions').getByRole('link').allInnerTexts()
  expect(await actions()).toEqual(expect.arrayContaining(['Open the till', 'Dispatch SO-1001']))
  expect(await page.getByRole('link', { name: /^(New$|Edit)/ }).count()).toBe(0)
  expect(await button(page, 'Export').count()).toBe(0)
  await button(page, 'Cancel SO-1001').click()
  await page.text('tbody .badge').toBe('Cancelled')

  await page.goto(`${shop.url}/admin/customers`)
  await page.getByRole('link', { name: 'New', exact: true }).waitFor()
  await button(page, 'Export').waitFor()
  expect(await page.content()).not.toMatch(/Dispatch|the till|"Ship"/)
})

test('a bulk action gets the chosen rows', async () => {
  const page = await as('admin', '/orders?filter=status%3DConfirmed')
  const [first, ...rest] = await shop.api.list('orders', { filter: 'status=Confirmed' })
  await select(page, first.number)
  await button(page, 'Ship').click()
  await page.text(NOTICE).toBe('Shipped: 1')
  await page.texts(NAMES).toEqual(rest.map(({ number }) => number))
})

test('a misspelt replacement is reported, and so is a wrong binding in one', async () => {
  const control = '@viewModel object\n<b>Own</b>'
  const model = { entities: [{ name: 'Order', properties: [{ name: 'Status' }] }] }
  const files = {
    'model.json': JSON.stringify(model),
    'views/admin/ordres/columns/status.dotcontrol': control,
    'views/admin/orders/colums/status.dotcontrol': control,
    'views/admin/orders/fields/staus.dotcontrol': control,
    'views/admin/orders/columns/status.dotcontrol': '@viewModel ListCell\n{{value: txt}}',
    'views/admin/parts/of/my-own.dotcontrol': control,
  }
  const found = await diagnosticsOf(files, { admin: true })
  expect(found.map(({ file, severity, message }) => [file, severity, message])).toEqual([
    ['views/admin/orders/columns/status.dotcontrol', 'error', expect.stringContaining('text')],
    [
      'views/admin/orders/colums/status.dotcontrol',
      'warning',
      expect.stringMatching(/Did you mean .?columns/),
    ],
    [
      'views/admin/orders/fields/staus.dotcontrol',
      'error',
      expect.stringMatching(/Did you mean .?status/),
    ],
    [
      'views/admin/ordres/columns/status.dotcontrol',
      'error',
      expect.stringMatching(/Did you mean .?orders/),
    ],
  ])
})
