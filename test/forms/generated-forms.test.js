import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const models = `
  import { IsEmail, IsInt, IsNotEmpty, IsOptional, Max, MaxLength, Min } from 'class-validator'
  import * as d from 'dotwire'

  export enum Status { Draft, OnHold }
  const SIZES = ['small', 'extraLarge'] as const
  type Size = (typeof SIZES)[number]
  export class Address {
    @IsNotEmpty() street = 'High Street'
    town = ''
  }
  export class Line {
    @IsNotEmpty() article = ''
    @IsInt() @Min(1) @Max(9) quantity = 1
    categoryId: number | null = null
  }
  class Audited {
    id = 7
    @d.Display({ autoGenerateField: false }) revision = 1
    @d.Display({ name: 'Created' }) @d.DisplayFormat('yyyy') createdAt = new Date('2024-03-01')
  }
  @d.DecorateMembers({ createdAt: [d.Display({ name: 'Placed' }), d.ReadOnly()] })
  export class Order extends Audited {
    @d.Display({ order: 1, prompt: 'name@shop', description: 'For the <b>receipt</b> {{value: id}}' })
    @IsEmail({}, { message: 'No address.' }) @IsNotEmpty() contactEmail = 'a@shop.example'
    @d.Recommended() @IsOptional() @MaxLength(2000) note: string | null = null
    status = Status.OnHold
    size: Size | null = null
    isUrgent = false
    isApproved: boolean | null = null
    categoryId: number | null = 2
    @d.DisplayFormat('{0:n2}') total = new d.Decimal('1234.5')
    dueOn: d.DateOnly | null = null
    @d.CreateOnly() code = 'A1'
    @d.Visible({ roles: ['manager'] }) margin = 4242
    @d.Enabled({ roles: ['manager'] }) discount = 0
    @d.Visible({ viewNames: ['Insert'] }) source = ''
    shipTo = new Address()
    billTo: Address | null = null
    lines = [Object.assign(new Line(), { quantity: 1 })]
    @d.Display({ name: 'Lines in all' }) get count() { return this.lines.length }
    get costly() { return 'never asked for' }
  }
  export class Editing {
    order = new Order()
    categories = [{ id: 1, name: 'Tools' }, { id: 2, name: 'Paint' }]
    saved = ''
    save() { this.saved = JSON.stringify(this.order) }
  }

  export class Person {
    @IsNotEmpty() @d.Display({ groupName: 'Name' }) firstName = ''
    @d.Display({ groupName: 'Name' }) lastName = ''
    @d.Display({ groupName: 'Texts.Work' }) role: 'cook' | 'clerk' = 'cook'
    @d.Display({ groupName: 'Texts.Work' }) isActive = true
  }
  export class Clock { now() { return 1 } }
  export class Settings {
    teams = [{ id: 1, name: 'Kitchen' }]
    rows = new d.GridViewDataSet<Person>()
    teamId: number | null = null
    count = 1.5
    Count = 2
    @d.DisplayFormat('percent') rate = 0.125
    passwordHint = ''
    newPassword = ''
    @IsNotEmpty() @d.Display({ autoGenerateField: false }) code = ''
    constructor(public clock: Clock) {}
    save() {}
  }
  export class Staff {
    person = new Person()
    people = [new Person(), new Person()]
    phone = '123'
    isOpen = true
    changes = 0
    save() {}
  }`

const page = (viewModel, markup) => `@viewModel ${viewModel}\n<main>${markup}</main>`
const SAVE = '<dot:Button id="save" Text="Save" Click="{command: save()}" />'

const app = useApp({
  'models.ts': models,
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      cultures: ['en-US', 'cs-CZ'],
      middleware: [(request, _, next) => {
        const role = request.get('x-role')
        if (role) request.user = { name: role, roles: [role] }
        next()
      }],
    })`,
  'resources/Texts.json': '{ "Work": "Work" }',
  'resources/Texts.cs.json': '{ "Work": "Práce" }',
  'resources/PropertyDisplayNames.json':
    '{ "FirstName": "Given name", "LastName": "Name", "Person_LastName": "Family name", "Status_Draft": "Not sent" }',
  'resources/PropertyDisplayNames.cs.json': '{ "FirstName": "Jméno" }',
  'views/order.dothtml': page(
    'Editing',
    `<auto:Form DataContext="{value: order}" class="mine" />${SAVE}<pre id="saved">{{value: saved}}</pre>`,
  ),
  'views/groups.dothtml': page(
    'Staff',
    `<auto:Form ID="all" DataContext="{value: person}" />
     <auto:Form ID="some" DataContext="{value: person}" IncludeProperties="Role, firstName" Groups="None" />
     <auto:Form ID="rest" DataContext="{value: person}" GroupName="Name" ExcludeProperties="FirstName" />`,
  ),
  'views/overrides.dothtml': page(
    'Staff',
    `<auto:Form DataContext="{value: person}" Groups="None" Enabled="{value: _parent.isOpen}"
        Label-FirstName="Called" Changed-FirstName="{staticCommand: _parent.changes += 1}"
        Visible-LastName="{value: firstName != ''}" Property-Phone="{value: _parent.phone}"
        Enabled-Phone="{value: firstName != ''}">
       <EditorTemplate-Role><dot:TextBox Text="{value: lastName}" /></EditorTemplate-Role>
       <FieldTemplate-IsActive><p id="own">Active: {{value: isActive}}</p></FieldTemplate-IsActive>
     </auto:Form>
     <dot:CheckBox Text="Open" Checked="{value: isOpen}" /><p id="changes">{{value: changes}}</p>
     <auto:Editor Property="{value: Person.Role}" data-alone />`,
  ),
  'views/root.dothtml': page(
    'Settings',
    `<auto:Form />${SAVE}<p id="sum">{{value: count * 2}}</p>`,
  ),
  'views/controls/Card.dotcontrol': '@viewModel Person\n<auto:Form GroupName="Name" />',
  'views/rows.dothtml': page(
    'Staff',
    `<dot:Repeater DataSource="{value: people}"><section><cc:Card /></section></dot:Repeater>
     <section><auto:Form DataContext="{value: person}" GroupName="Name" /></section>
     <section><auto:Form DataContext="{value: person}" GroupName="Name" /></section>${SAVE}`,
  ),
  'views/layouts.dothtml': page(
    'Staff',
    `<div DataContext="{value: person}">
       <dd:DynamicEntity id="dd" /><auto:Form id="table" Layout="table" LabelCellCssClass="wide" GroupName="Name" />
       <auto:BootstrapForm id="bootstrap" Groups="None" /><auto:BulmaForm id="bulma" Groups="None" />
     </div>${SAVE}`,
  ),
})
const open = useBrowser()
const as = (role) => ({ extraHTTPHeaders: { 'x-role': role } })

const describeInputs = (page) =>
  page.$$eval('.dotwire-form :is(input, select, textarea)', (inputs) =>
    inputs.map((it) => `${it.labels[0]?.textContent}: ${it.type}${it.disabled ? ' off' : ''}`),
  )

test('one tag gives a finished form, with editors that suit the types and the rules', async () => {
  const page = await open(`${app.url}/order`, { holdsScripts: true })
  expect(await describeInputs(page)).toEqual([
    'Contact email: email',
    'Note Recommended: textarea',
    'Status: select-one',
    'Size: select-one',
    'Is urgent: checkbox',
    'Is approved: select-one',
    'Category: select-one',
    'Total: text',
    'Due on: date',
    'Code: text off',
    'Discount: text off',
    'Street: text',
    'Town: text',
    'Article: text',
    'Quantity: text',
    'Category: select-one',
  ])
  await page
    .texts('.dotwire-field:has(.dotwire-value)')
    .toEqual(['Id7', 'Placed2024', 'Lines in all1'])
  await page.texts('#status__input option').toEqual(['Not sent', 'On hold'])
  await page.texts('#size__input option').toEqual(['', 'Small', 'Extra large'])
  await page.texts('#categoryId__input option:checked').toEqual(['Paint'])
  await page.value('#total__input').toBe('1,234.50')
  await page.text('.mine .dotwire-help').toBe('For the <b>receipt</b> {{value: id}}')
  const email = page.locator('#contactEmail__input')
  expect(await email.getAttribute('placeholder')).toBe('name@shop')
  expect(await email.getAttribute('aria-required')).toBe('true')
  expect(await page.getByLabel('Quantity').getAttribute('inputmode')).toBe('decimal')
  expect(await page.content()).not.toMatch(/4242|Margin|never asked/)
  expect(await page.nodesChangedBy(() => page.loadScripts())).toEqual([])
  expect(await seriousViolations(page)).toEqual([])
})

test('it saves every field, and roles decide which there are', async () => {
  const page = await open(`${app.url}/order`, as('manager'))
  await page.getByLabel('Status').selectOption('Not sent')
  await page.getByLabel('Size').selectOption('Extra large')
  await page.getByLabel('Is urgent').check()
  await page.getByLabel('Is approved').selectOption('No')
  await page.getByLabel('Category').last().selectOption('Tools')
  const typed = {
    Total: '2,000.10',
    'Due on': '2025-02-03',
    Margin: '5',
    Discount: '3',
    Town: 'Leeds',
    Article: 'Brush',
  }
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(label).fill(text)
  await page.click('#save')
  await page.text('#saved').not.toBe('')
  expect(JSON.parse(await page.textContent('#saved'))).toMatchObject({
    status: 0,
    size: 'extraLarge',
    isUrgent: true,
    isApproved: false,
    total: '2000.1',
    dueOn: '2025-02-03',
    margin: 5,
    discount: 3,
    shipTo: { town: 'Leeds' },
    lines: [{ article: 'Brush', categoryId: 1 }],
  })
})

const errorsOf = (input) =>
  input.evaluate((it) => {
    const message = document.getElementById(it.getAttribute('aria-describedby').split(' ')[0])
    return [it.ariaInvalid, message.ariaLive, message.textContent]
  })

test('an error is announced, and tied to its own input', async () => {
  const page = await open(`${app.url}/order`)
  await page.getByLabel('Contact email').fill('nowhere')
  await page.click('#save')
  await expect
    .poll(() => errorsOf(page.getByLabel('Contact email')))
    .toEqual(['true', 'polite', 'No address.'])
  expect(await errorsOf(page.getByLabel('Article'))).toEqual([
    'true',
    'polite',
    'Article should not be empty',
  ])
  expect(await errorsOf(page.getByLabel('Street'))).toEqual([null, 'polite', ''])
  await page.texts('.dotwire-other-errors li').toEqual([])
  expect(await seriousViolations(page)).toEqual([])
})

test('nested objects and collections grow and shrink by keyboard, though the form is invalid', async () => {
  const page = await open(`${app.url}/order`)
  const focused = () =>
    page.evaluate(
      () => document.activeElement.labels?.[0]?.textContent ?? document.activeElement.textContent,
    )
  const lines = page.getByRole('group', { name: 'Lines', exact: true })
  await lines.getByRole('button', { name: 'Add' }).press('Enter')
  await expect.poll(focused).toBe('Article')
  await page.keyboard.type('Second')
  await lines.getByRole('button', { name: 'Remove' }).first().press('Enter')
  await expect.poll(() => page.getByLabel('Article').count()).toBe(1)
  expect(await page.getByLabel('Article').inputValue()).toBe('Second')
  expect(await focused()).toBe('Remove')
  await page.keyboard.press('Enter')
  await expect.poll(focused).toBe('Add')

  const billing = page.getByRole('group', { name: 'Bill to' })
  await billing.getByRole('button', { name: 'Add' }).press('Enter')
  await expect.poll(focused).toBe('Street')
  await page.click('#save')
  await page.text('#saved').toContain('"billTo":{"street":"High Street","town":""},"lines":[]')
  await billing.getByRole('button', { name: 'Remove' }).press('Enter')
  await expect.poll(focused).toBe('Add')
  await page.click('#save')
  await page.text('#saved').toContain('"billTo":null')
})

test('groups and lists of properties choose the fields, and resource files name them', async () => {
  const page = await open(`${app.url}/groups`)
  await page
    .texts('#all :is(legend, label)')
    .toEqual(['Name', 'Given name', 'Family name', 'Work', 'Role', 'Is active'])
  await page.texts('#some :is(legend, label)').toEqual(['Role', 'Given name'])
  await page.texts('#rest :is(legend, label)').toEqual(['Family name'])
  await page.fill('#all_firstName__input', 'Shared')
  await page.keyboard.press('Tab')
  await page.value('#some_firstName__input').toBe('Shared')
  await page.goto(`${app.url}/groups?culture=cs`)
  await page
    .texts('#all :is(legend, label)')
    .toEqual(['Name', 'Jméno', 'Family name', 'Práce', 'Role', 'Is active'])
})

test('a view overrides any one field', async () => {
  const page = await open(`${app.url}/overrides`)
  expect(await describeInputs(page)).toEqual(['Called: text', 'Role: text', 'Phone: text off'])
  await page.text('#own').toBe('Active: true')
  await page.getByLabel('Called').fill('Cook')
  await page.keyboard.press('Tab')
  await page.text('#changes').toBe('1')
  expect(await describeInputs(page)).toEqual([
    'Called: text',
    'Family name: text',
    'Role: text',
    'Phone: text',
  ])
  await page.value('[id$=phone__input]').toBe('123')
  await page.getByLabel('Open').uncheck()
  await expect.poll(() => page.getByLabel('Called').isDisabled()).toBe(true)
  await page.texts('select[data-alone][aria-label=Role] option').toEqual(['Cook', 'Clerk'])
  expect(await seriousViolations(page)).toEqual([])
})

test('forms in rows, in markup controls and side by side keep their labels and errors apart', async () => {
  const page = await open(`${app.url}/rows`)
  const ids = await page.$$eval('[id]', (all) => all.map(({ id }) => id))
  expect(new Set(ids).size).toBe(ids.length)
  const names = page.getByLabel('Given name')
  await page.locator('section').nth(1).getByText('Given name').click()
  await page.keyboard.type('Second')
  await page.click('#save')
  await expect
    .poll(async () =>
      Promise.all((await names.all()).map(async (it) => (await errorsOf(it)).join())),
    )
    .toEqual(
      ['true', '', 'true', 'true'].map(
        (is) => `${is},polite,${is && 'Given name should not be empty'}`,
      ),
    )
})

test('each layout has the markup that its stylesheet expects', async () => {
  const page = await open(`${app.url}/layouts`)
  await page.click('#save')
  await page.waitForSelector('#bootstrap input.is-invalid')
  const counts = {
    '#dd > table.dotvvm-dynamicdata-form-table > tbody > tr > td.dynamicdata-label + td.dynamicdata-editor': 4,
    '#dd label.dynamicdata-required': 1,
    '#table table.autoui-form-table td.autoui-label.wide > label': 2,
    '#table label.autoui-required': 1,
    '#bootstrap div.mb-3 > label.form-label + input.form-control': 2,
    '#bootstrap select.form-select': 1,
    '#bootstrap .form-check > input.form-check-input + label.form-check-label': 1,
    '#bootstrap .invalid-feedback > :not(:empty)': 1,
    '#bulma .field.is-horizontal > .field-label + .field-body > .field > .control': 4,
    '#bulma .control > .select > select': 1,
    '#bulma .control:has(input.input.is-danger) + .help.is-danger > :not(:empty)': 1,
  }
  const found = Object.keys(counts).map(async (it) => [it, await page.locator(it).count()])
  expect(Object.fromEntries(await Promise.all(found))).toEqual(counts)
  expect(await seriousViolations(page)).toEqual([])
})

test("a viewmodel's own form leaves out its services and lists, and shows errors that have no field", async () => {
  const page = await open(`${app.url}/root?culture=cs`)
  expect(await describeInputs(page)).toEqual([
    'Team: select-one',
    'Count: text',
    'Count: text',
    'Rate: text',
    'Password hint: text',
    'New password: password',
  ])
  await page.value('#rate__input').toBe('12,5%')
  await page.fill('#count__input', '2,25')
  await page.click('#save')
  await page.text('#sum').toBe('4,5')
  await page.texts('.dotwire-other-errors li').toEqual(['Code should not be empty'])
})
