import { describe, expect, onTestFinished, test } from 'vitest'
import { button, repeater, staticButton, useJournalApp, view } from '../server/helpers.js'
import { App, diagnosticsOf } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const as = (...roles) => ({ 'x-user': JSON.stringify({ id: 1, roles }) })
const [CLERK, HR] = [as(), as('hr')]
const SECRETS = /7100\d|secret-/

const column = (name) =>
  `<dot:GridViewTextColumn HeaderText="${name}" ValueBinding="{value: ${name}}" AllowSorting />`

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      autoUI: { metadata: [({ name }) => (name === 'badge' ? { readOnly: true } : undefined)] },
      middleware: [
        (request, _response, next) => {
          const text = request.get('x-user')
          if (text) request.user = JSON.parse(text)
          next()
        },
      ],
    })`,
  'app/staff.ts': `
    import { Max } from 'class-validator'
    import { AllowStaticCommand, CreateOnly, DecorateMembers, Enabled, GridViewDataSet, Key, Protect,
      ProtectMode, ReadOnly, Visible, type GridViewDataSetOptions } from 'dotwire'
    import { note } from './journal.js'

    class Audited {
      @ReadOnly() history = [{ by: 'Ann', tags: ['a'] }]
      origin = 'import'
    }
    @DecorateMembers({ origin: [ReadOnly()], salary: [Visible({ viewNames: ['Edit'] })] })
    export class Employee extends Audited {
      name = 'Name'
      badge = 'B'
      @CreateOnly() login = 'login'
      @Enabled({ roles: ['hr'] }) grade = 1
      @Visible({ viewNames: ['List'] }) nickname = ''
      @Visible({ roles: ['hr'] }) @Max(71002, { message: '$value is too much' }) salary: number
      @Visible({ roles: ['hr'] }) get bonus() { return 'secret-' + this.id }
      constructor(public id: number) { super(); this.salary = 71000 + id }
    }
    class Country {
      isNew = true
      @Key() @CreateOnly() code = ''
    }
    export class Staff {
      rows = [new Employee(1), new Employee(2)]
      edited: Employee | null = null
      draft = new Employee(0)
      country = new Country()
      @ReadOnly() title = 'Staff'
      @Visible({ isAuthenticated: true }) @Protect(ProtectMode.SignData) memo = 'memo-text'
      get first() { return this.rows[0]! }
      report() { note({ ...this }) }
      overpay() { this.rows[0]!.salary = 71009 }
      create() { this.draft.id = 3; this.draft.badge = 'C'; this.country.isNew = false }
      @AllowStaticCommand() static rename(employee: Employee): Employee {
        note({ ...employee })
        return Object.assign(employee, { name: 'Renamed', badge: 'R' })
      }
    }
    export class Grid {
      staff = new GridViewDataSet<Employee>()
      preRender() { this.staff.loadFromArray([new Employee(2), new Employee(1)]) }
      @AllowStaticCommand() static page(options: GridViewDataSetOptions) {
        const staff = new GridViewDataSet<Employee>()
        staff.applyOptions(options)
        staff.loadFromArray([new Employee(2), new Employee(1)])
        return staff
      }
    }`,
  'views/staff.dothtml': view(
    'Staff',
    repeater(
      'rows',
      `<p class="row" title="{value: salary}">{{value: name}} {{value: salary}} {{value: bonus}}</p>
       <dot:Button class="edit" Text="Edit" Click="{staticCommand: _root.edited = _this}" />`,
    ),
    repeater('rows', '<i>{{resource: salary}}</i>', 'resource'),
    '<b>{{value: rows.map(({ salary }) => salary).join()}} {{value: _page.Resource(first).salary}}</b>',
    `<div DataContext="{value: edited}">
       <dot:TextBox ID="name" Text="{value: name}" />
       <dot:TextBox ID="badge" Text="{value: badge}" Enabled="false" />
       <dot:TextBox ID="grade" Text="{value: grade}" />
     </div>`,
    button('report()', 'ID="report"'),
    button('overpay()'),
    button('create()'),
    '<dot:Button ID="rename" Text="Go" Click="{staticCommand: edited = Staff.rename(edited!)}" />',
  ),
  'views/grid.dothtml': view(
    'Grid',
    `<dot:GridView DataSource="{value: staff}">${column('id')}${column('salary')}</dot:GridView>`,
    button("staff.setSortExpression('salary')"),
    staticButton('staff.applyResult(Grid.page(staff.getOptions()))'),
  ),
})
const open = useBrowser()

const RENAME = 'edited = Staff.rename(edited!)'
const inRow = (change) => ({ patch: { rows: { 0: change } } })
const TAMPERED = { status: 400, error: 'tampered' }

describe('a fixed member', () => {
  test.each([
    ['@ReadOnly in a base class, deep inside', { history: { 0: { tags: { 0: 'b' } } } }],
    ['@DecorateMembers', { origin: 'x' }],
    ['a metadata provider', { badge: 'x' }],
    ['@CreateOnly', { login: 'x' }],
    ['@Enabled', { grade: 9 }],
    ['@Visible', { salary: 1 }],
    ['being the key', { id: 0 }],
  ])('by %s cannot be changed', async (_, change) => {
    const page = await app.open('/staff', CLERK)
    const answer = await page.command('report()', inRow(change))
    expect(answer).toMatchObject(TAMPERED)
    expect(answer.message).toMatch(`A read-only member of Employee`)
    expect(answer.message).toMatch(Object.keys(change)[0])
    expect(await app.journal()).toEqual([])
  })

  test('is fixed on the root, and on a cache miss', async () => {
    const page = await app.open('/staff', CLERK)
    expect(await page.command('report()', { patch: { title: 'x' } })).toMatchObject(TAMPERED)
    const state = { ...page.state, title: 'x' }
    expect(await page.command('report()', { state })).toMatchObject(TAMPERED)
  })

  test('needs the lock of its own object and visitor', async () => {
    const [page, other] = [await app.open('/staff', CLERK), await app.open('/staff', CLERK)]
    const withLock = ($lock) => page.command('report()', inRow({ $lock }))
    expect((await withLock([])).message).toMatch('has no lock')
    expect(await withLock(page.state.rows[1].$lock)).toMatchObject(TAMPERED)
    expect(await withLock(other.state.rows[0].$lock)).toMatchObject(TAMPERED)
    expect(await withLock(page.state.rows[0].$lock.replace('.o.', '.n.'))).toMatchObject(TAMPERED)
  })

  test('leaves the others free, and an unchanged lock out of the patch', async () => {
    const page = await app.open('/staff', HR)
    const change = { name: 'x', nickname: 'y', grade: 9, salary: 5 }
    const answer = await page.command('report()', inRow(change))
    expect(answer.status).toBe(200)
    expect(answer.patch).toBeUndefined()
    expect((await app.journal())[0].rows[0]).toMatchObject(change)
    expect((await page.command('report()', inRow({ salary: [] }))).error).toBe('malformed')
  })

  test.each([
    [HR, CLERK],
    [CLERK, HR],
  ])('asks for a reload once the rights have changed', async (before, after) => {
    const page = await app.open('/staff', before)
    expect(await page.command('report()', {}, after)).toMatchObject({ error: 'outdated' })
  })

  test('is free while it is create-only and its object is new', async () => {
    const page = await app.open('/staff', CLERK)
    const send = (patch) => page.command('report()', { patch })
    expect(await send({ draft: { id: 1 } })).toMatchObject(TAMPERED)
    expect(await send({ country: { isNew: false } })).toMatchObject(TAMPERED)
    const patch = { draft: { login: 'chosen' }, country: { code: 'CZ' } }
    expect((await page.command('create()', { patch })).status).toBe(200)
    expect(page.state).toMatchObject({ ...patch, draft: { id: 3, login: 'chosen', badge: 'C' } })
    expect((await send(undefined)).status).toBe(200)
    expect(await send({ draft: { login: 'again' } })).toMatchObject(TAMPERED)
    expect(await send({ country: { code: 'SK' } })).toMatchObject(TAMPERED)
    expect(await send({ country: { isNew: true } })).toMatchObject(TAMPERED)
  })
})

describe('a hidden member', () => {
  test('is in the page for its audience alone', async () => {
    const [clerk, hr] = [await app.open('/staff', CLERK), await app.open('/staff', HR)]
    expect(clerk.html + clerk.script).not.toMatch(SECRETS)
    expect(hr.html).toMatch('Name 71001 secret-1')
    expect(hr.html).toMatch('<i>71001</i>')
    expect(hr.html).toMatch('71001,71002 71001')
    expect(clerk.state.memo).toBe('memo-text')
    expect((await app.open('/staff')).html).not.toMatch('memo-text')
  })

  test('is back when a command runs, on a hit and on a miss', async () => {
    const page = await app.open('/staff')
    expect(JSON.stringify(await page.command('overpay()'))).not.toMatch(SECRETS)
    await page.command('report()')
    await page.command('report()', { state: page.state })
    const [hit, miss] = await app.journal()
    expect(hit).toMatchObject({ rows: [{ salary: 71009 }, { salary: 71002 }], memo: 'memo-text' })
    expect(miss).toEqual(hit)
    expect(JSON.stringify(hit)).not.toMatch('$lock')
  })

  test('is validated for its audience alone', async () => {
    const page = await app.open('/staff', HR)
    await page.command('overpay()')
    expect((await page.command('report()')).invalid[0].message).toBe('71009 is too much')
  })

  test('goes through a static command unseen', async () => {
    const page = await app.open('/staff', CLERK)
    const [row] = page.state.rows
    expect(await page.call(RENAME, [{ ...row, grade: 9 }])).toMatchObject(TAMPERED)
    const { result } = await page.call(RENAME, [row])
    expect(JSON.stringify(result)).not.toMatch(SECRETS)
    await page.command('report()', { patch: { edited: [result] } })
    expect(await app.journal()).toMatchObject([
      { salary: 71001 },
      { edited: { badge: 'R', salary: 71001 } },
    ])
  })

  test('sorts a data set for its audience alone', async () => {
    const sortingOptions = { sortExpression: 'salary', sortDescending: false }
    const sortsOf = async (user) => {
      const page = await app.open('/grid', user)
      const { filteringOptions, pagingOptions } = page.state.staff
      const options = { filteringOptions, pagingOptions, sortingOptions }
      const answers = [
        await page.command("staff.setSortExpression('salary')"),
        await page.command("staff.setSortExpression('salary')", {
          patch: { staff: { sortingOptions } },
        }),
        await page.call('staff.applyResult(Grid.page(staff.getOptions()))', [options]),
      ]
      return { answers, statuses: answers.map(({ status }) => status) }
    }
    expect((await sortsOf(CLERK)).statuses).toEqual([403, 403, 403])
    const { answers, statuses } = await sortsOf(HR)
    expect(statuses).toEqual([200, 200, 200])
    expect(answers[2].result.items.map(({ id }) => id)).toEqual([1, 2])
  })
})

test('a browser copies a row, passes it on and saves it', async () => {
  const page = await open(`${app.url}/staff`, { extraHTTPHeaders: CLERK })
  await page.texts('.row').toEqual(['Name', 'Name'])
  await page.locator('.edit').nth(1).click()
  await page.click('#rename')
  await page.value('#badge').toBe('R')
  await page.fill('#name', 'Typed')
  await page.click('#report')
  await expect
    .poll(async () => (await app.journal())[1]?.edited)
    .toMatchObject({ id: 2, name: 'Typed', badge: 'R', salary: 71002 })

  await page.fill('#grade', '9')
  await page.click('#report')
  await page.text('.dotwire-failure').toMatch(/A read-only member of Employee.*Reload/)
  await page.expectFailedRequests()
})

test('mistakes are located', async () => {
  const found = await diagnosticsOf({
    'app/page.ts': [
      "import { CreateOnly, Display, ReadOnly, Visible } from 'dotwire'",
      "const roles: string[] = ['hr']",
      "class Row { @Visible({ roles: ['hr'] }) id = 0 }",
      'export class Page {',
      '  @CreateOnly() login = ""',
      '  @Visible({ roles }) salary = 0',
      '  @Display({ name: roles.join() }) label = ""',
      '  @ReadOnly() title = ""',
      '  @ReadOnly() address = { city: "" }',
      '  row = new Row()',
      '}',
    ].join('\n'),
    'views/index.dothtml': view(
      'Page',
      '<dot:TextBox Text="{value: title}" />',
      '<p DataContext="{value: address}"><dot:TextBox Text="{value: city}" /></p>',
      staticButton("title = 'x'"),
      '<dot:TextBox Text="{value: title}" Enabled="false" />',
      '<p FormControls.Enabled="false"><dot:TextBox Text="{value: address.city}" /></p>',
    ),
  })
  expect(found.map(({ file, line, code }) => `${file}:${line} ${code}`).sort()).toEqual([
    'app/page.ts:3 key_hidden',
    'app/page.ts:5 create_only_needs_key',
    'app/page.ts:6 display_not_constant',
    'app/page.ts:7 display_not_constant',
    'views/index.dothtml:2 binding_not_writable',
    'views/index.dothtml:3 binding_not_writable',
    'views/index.dothtml:4 binding_not_writable',
  ])
})

test('a decorator that the compiler cannot see keeps the app from starting', async () => {
  const hiding = new App({
    'app/page.ts': `
      import { Visible } from 'dotwire'
      const ForHr = (): ((target: object, member: string) => void) => Visible({ roles: ['hr'] })
      export class Page { @ForHr() salary = 0 }`,
    'views/index.dothtml': view('Page', '<p></p>'),
  })
  onTestFinished(() => hiding.remove())
  await hiding.build()
  await expect(hiding.serve()).rejects.toThrow('Page.salary is restricted in a way')
})
