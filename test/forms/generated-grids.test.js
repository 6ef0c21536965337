import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'models.ts': `
    import { IsNotEmpty } from 'class-validator'
    import * as d from 'dotwire'

    export enum Stock { InStock = 'in', SoldOut = 'out' }
    export enum Grade { Basic, TopShelf }
    export class Product {
      @d.ReadOnly() @d.GridColumn({ width: 40, sortable: false }) id = 0
      @IsNotEmpty() @d.GridColumn({ order: -1 }) name = ''
      @d.DisplayFormat('currency') price = 0
      @d.DisplayFormat({ dataFormatString: '{0:n1} kg', nullDisplayText: 'unknown' }) weight: number | null = null
      @d.DisplayFormat({ dayjsFormat: 'lll' }) addedAt = new Date('2025-10-14T21:30Z')
      stock = Stock.InStock
      isListed = true
      makerId: number | null = null
      labels: string[] = []
      grades = new Set([Grade.TopShelf])
      @d.Visible({ roles: ['buyer'] }) cost = 0
      @d.GridColumn({ hidden: true }) note = ''
      password = 'hunter'
      size = { width: 1, height: 2 }
    }
    const product = (values: Partial<Product>) => Object.assign(new Product(), values)
    const ROWS = [
      product({ id: 1, name: '<i>Saw</i>', price: 1200, weight: 0.75, makerId: 5, labels: ['a', 'b'], cost: 987 }),
      product({ id: 2, name: 'Axe', price: 30, stock: Stock.SoldOut, isListed: false, cost: 654 }),
    ]
    export class Cities { @d.AllowStaticCommand() static find(name: string) { return [{ id: 1, name }] } }
    export class Shop {
      id = 1
      @d.UIHint('autocomplete', { search: 'Cities.find', textProperty: 'cityName' }) cityId = 1
      cityName = 'York'
      owner = { name: 'Zinc Ltd' }
      floors = 1
    }
    export class Shops {
      shops = new d.GridViewDataSet<Shop>({ primaryKeyPropertyName: 'id' })
      preRender() {
        const other = { id: 2, cityId: 2, cityName: 'Bath', owner: { name: 'Iron Ltd' } }
        this.shops.loadFromArray([new Shop(), Object.assign(new Shop(), other)])
      }
    }
    export class Catalogue {
      products = new d.GridViewDataSet<Product>({ primaryKeyPropertyName: 'id' })
      makers = [{ id: 5, title: 'Forge' }]
      changes = 0
      saved = ''
      get fixed() { return ROWS }
      preRender() { if (this.products.isRefreshRequired) this.products.loadFromArray(ROWS) }
      edit(id: number) { this.products.rowEditOptions.editRowId = id }
      save(row: Product) {
        this.saved = [row.name, row.price, row.stock, row.makerId].join()
        this.products.rowEditOptions.editRowId = null
      }
    }`,
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      middleware: [(request, _, next) => {
        if (request.get('x-role')) request.user = { name: 'someone', roles: [request.get('x-role')!] }
        next()
      }],
    })`,
  'views/index.dothtml': `@viewModel Catalogue
    <main><dot:GridView DataSource="{value: products}"><auto:GridViewColumns /></dot:GridView></main>`,
  'views/editing.dothtml': `@viewModel Catalogue
    <main><dot:GridView DataSource="{value: products}" InlineEditing="true">
      <auto:GridViewColumns IncludeProperties="Id, Name, Price, Stock, MakerId, Weight" Header-Name="Title"
          IsEditable-Weight="false" Changed-Price="{staticCommand: _root.changes += 1}" Property-Double="{value: price * 2}">
        <ContentTemplate-Stock><b>{{value: stock}}</b></ContentTemplate-Stock>
      </auto:GridViewColumns>
      <auto:GridViewColumn Property="{value: Size.Width}" HeaderText="Wide" CssClass="own">
        <EditTemplate><dot:Button Text="Save" Click="{command: _root.save(_this)}" /></EditTemplate>
      </auto:GridViewColumn>
      <dot:GridViewTemplateColumn HeaderText="Actions" IsEditable="false"><dot:Button Text="Edit" Click="{command: _root.edit(id)}" /></dot:GridViewTemplateColumn>
    </dot:GridView><p id="saved">{{value: saved}} {{value: changes}}</p></main>`,
  'views/shops.dothtml': `@viewModel Shops
    <dot:GridView DataSource="{value: shops}" InlineEditing="true"><auto:GridViewColumns /></dot:GridView>
    <dot:Button Text="Edit" Click="{command: shops.rowEditOptions.editRowId = 1}" />`,
  'views/decorated.dothtml': `@viewModel Catalogue
    <dd:DynamicDataGridViewDecorator ColumnPlacement="Right" id="right">
      <dot:GridView DataSource="{resource: fixed}">
        <Columns><dot:GridViewTemplateColumn HeaderText="Own">#</dot:GridViewTemplateColumn></Columns>
      </dot:GridView>
    </dd:DynamicDataGridViewDecorator>`,
})
const open = useBrowser()

const HEADERS = [
  'Name',
  'Id',
  'Price',
  'Weight',
  'Added at',
  'Stock',
  'Is listed',
  'Maker',
  'Labels',
  'Grades',
]
const SAW = [
  '<i>Saw</i>',
  '1',
  '$1,200.00',
  '0.8 kg',
  'Oct 14, 2025 9:30 PM',
  'In stock',
  '',
  'Forge',
  'a, b',
  'Top shelf',
]
const AXE = [
  'Axe',
  '2',
  '$30.00',
  'unknown',
  'Oct 14, 2025 9:30 PM',
  'Sold out',
  '',
  '',
  '',
  'Top shelf',
]

test('each member gets a column that shows it as it is declared, on both sides', async () => {
  const page = await open(app.url, { holdsScripts: true })
  await page.texts('th').toEqual(HEADERS)
  await page.texts('td').toEqual([...SAW, ...AXE])
  await page.texts('th:not(:has(a))').toEqual(['Id', 'Maker', 'Labels', 'Grades'])
  expect(await page.getAttribute('th:has-text("Id")', 'style')).toBe('width:40px')
  expect(await page.content()).not.toContain('987')
  await page.loadScripts()
  await page.click('th a:text("Price")')
  await page.texts('[aria-sort]').toEqual(['Price'])
  await page.texts('td').toEqual([...AXE, ...SAW])
  expect(await seriousViolations(page)).toEqual([])
})

test('a role gets its column, and sorts by it', async () => {
  const page = await open(app.url, { extraHTTPHeaders: { 'x-role': 'buyer' } })
  await page.click('th a:text("Cost")')
  await page.texts('td:last-child').toEqual(['654', '987'])
})

test('the edited row has the editors of a form, and the view overrides any column', async () => {
  const page = await open(`${app.url}/editing`)
  await page
    .texts('th')
    .toEqual(['Id', 'Title', 'Price', 'Stock', 'Maker', 'Weight', 'Double', 'Wide', 'Actions'])
  await page.texts('td b, td.own').toEqual(['in', '1', 'out', '1'])
  await page.getByRole('button', { name: 'Edit' }).last().click()
  await page.getByLabel('Title').fill('')
  const labels = await page.$$eval('tbody [aria-label]', (all) => all.map((it) => it.ariaLabel))
  expect(labels).toEqual(['Title', 'Price', 'Stock', 'Maker'])
  await page.getByRole('button', { name: 'Save' }).click()
  await page.text('tbody td:has([aria-invalid=true])').toBe('Name should not be empty')
  expect(await seriousViolations(page)).toEqual([])

  await page.getByLabel('Title').fill('Adze')
  await page.getByLabel('Price').fill('$31.50')
  await page.getByLabel('Stock').focus()
  await page.getByLabel('Stock').selectOption('In stock')
  await page.getByLabel('Maker').selectOption('Forge')
  await page.getByRole('button', { name: 'Save' }).click()
  await page.text('#saved').toBe('Adze,31.5,in,5 1')
})

test('the decorator places its columns, also for rows that only the server has', async () => {
  const page = await open(`${app.url}/decorated`)
  await page.texts('#right th').toEqual(['Own', ...HEADERS])
  await page.texts('#right td').toEqual(['#', ...SAW, '#', ...AXE])
})

test('references show and sort by their names, and the edited row keeps its key', async () => {
  const page = await open(`${app.url}/shops`)
  await page.texts('th').toEqual(['Id', 'City', 'Owner', 'Floors'])
  await page.click('th a:text("City")')
  await page.texts('td:nth-child(2)').toEqual(['Bath', 'York'])
  await page.click('th a:text("Id")')
  await page.texts('td:nth-child(3)').toEqual(['Zinc Ltd', 'Iron Ltd'])
  await page.click('th a:text("Owner")')
  await page.texts('td:nth-child(3)').toEqual(['Iron Ltd', 'Zinc Ltd'])

  await page.getByRole('button', { name: 'Edit' }).click()
  await page.value('[aria-label=City][role=combobox]').toBe('York')
  const inputs = await page.$$eval('tbody input', (all) =>
    all.map((it) => `${it.ariaLabel} ${it.type}`),
  )
  expect(inputs).toEqual(['City text', 'Floors number'])
})
