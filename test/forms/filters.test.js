import { describe, expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { ORDERS } from './filters-app.js'

const app = useApp(ORDERS)
const open = useBrowser()

function input(page, name) {
  const named = (role) => page.getByRole('search').getByRole(role, { name, exact: true })
  return named('textbox').or(named('searchbox')).or(named('combobox'))
}

async function enter(page, name, text) {
  await input(page, name).fill(text)
  await input(page, name).press('Enter')
}

async function clear(page) {
  await page.getByRole('button', { name: 'Clear' }).click()
  await page.text('#ids').toBe('1 2 3 4')
}

describe.each([
  ['a postback', '/'],
  ['LoadData', '/static'],
])('by %s', (_, path) => {
  test('each type has its filter, and Clear leaves what the app set', async () => {
    const page = await open(app.url + path, { timezoneId: 'America/Denver' })
    await page.getByRole('link', { name: 'Next page' }).click()
    await page.text('#ids').toBe('5')
    await enter(page, 'Buyer', ' SAR ')
    await page.text('#ids').toBe('1 2 5')
    await input(page, 'Is paid').selectOption('No')
    await page.text('#ids').toBe('2 5')
    // Neither Enter's own change event nor the form's submit button ran anything.
    expect(page.posts).toHaveLength(3)
    await input(page, 'Status').selectOption('On hold')
    await page.text('#ids').toBe('2')
    await clear(page)
    expect(await input(page, 'Buyer').inputValue()).toBe('')
    expect(page.posts).toHaveLength(5)

    await input(page, 'Status').selectOption('Open')
    await page.text('#ids').toBe('1 4')
    await input(page, 'Size').selectOption('Large')
    await page.text('#ids').toBe('4')
    await clear(page)

    await enter(page, 'Total From', '10.11')
    await page.text('#ids').toBe('2 3 4')
    await enter(page, 'Total To', '99.5')
    await page.text('#ids').toBe('2 3')
    await enter(page, 'Count To', '3')
    await page.text('#ids').toBe('3')
    await clear(page)

    await input(page, 'Placed at From').fill('2026-03-29')
    await page.text('#ids').toBe('2 3 4 5')
    await input(page, 'Placed at To').fill('2026-03-29')
    await page.text('#ids').toBe('2 3')
    expect(await input(page, 'Placed at To').inputValue()).toBe('2026-03-29')
    await input(page, 'Due on To').fill('2026-05-02')
    await page.text('#ids').toBe('2')
    await clear(page)

    const posts = page.posts.length
    await enter(page, 'Count From', 'many')
    await page.text('#count_filter__from-errors').toBe('Enter a number.')
    await page.keyboard.press('Tab')
    await page.text('#count_filter__from-errors').toBe('Enter a number.')
    expect(await input(page, 'Count From').getAttribute('aria-invalid')).toBe('true')
    expect(page.posts).toHaveLength(posts)
    expect(await seriousViolations(page)).toEqual([])
    await input(page, 'Total To').fill('half typed')
    await clear(page)
    await page.text('#count_filter__from-errors').toBe('')
    expect(await input(page, 'Count From').inputValue()).toBe('')
    expect(await input(page, 'Total To').inputValue()).toBe('')
  })

  test('a filter that is set while another loads is kept', async () => {
    const page = await open(app.url + path)
    const release = await page.holdAnswers()
    await enter(page, 'Buyer', 'sar')
    await expect.poll(() => page.posts).toHaveLength(1)
    await enter(page, 'Buyer', 'sark')
    release()
    await page.text('#ids').toBe('1')
    expect(await input(page, 'Buyer').inputValue()).toBe('sark')
  })
})

test("filters speak the page's language, fit a phone and ignore other fields", async () => {
  const page = await open(app.url, { locale: 'cs-CZ', viewport: { width: 360, height: 700 } })
  await page.getByLabel('Amount').fill('no number')
  await enter(page, 'Total Od', '10,11')
  await page.text('#ids').toBe('2 3 4')
  await page.texts('#isPaid_filter__input option').toEqual(['Vše', 'Yes', 'No'])
  const bar = page.getByRole('search', { name: 'Filtry' })
  expect(await bar.evaluate((it) => it.scrollWidth <= it.clientWidth)).toBe(true)
})

test('decorators and attributes choose the members', async () => {
  const page = await open(`${app.url}/chosen`)
  const labels = (id) => page.texts(`#${id} .dotwire-filter-label`)
  await labels('a').toEqual(['Name'])
  await labels('b').toEqual(['Size', 'Shop'])
  await labels('c').toEqual(['Buyer'])
  await labels('d').toEqual(['Status', 'Size', 'Is paid'])
  expect(await page.getAttribute('#a', 'aria-label')).toBe('Products')
})

test('filters work in rows, on an interface, in a subclass and written by hand', async () => {
  const page = await open(`${app.url}/shelves`)
  await input(page, 'Id From')
    .last()
    .fill(String(2n ** 60n + 1n))
  await page.keyboard.press('Enter')
  await page.texts('p').toEqual(['Emma Dune', 'Dune', '2'])
  await input(page, 'Opens at To').first().fill('08:00')
  await page.getByLabel('Short').check()
  await page.texts('p').toEqual(['Emma', 'Dune', '1'])
  await page.click('#own button')
  await page.texts('p').toEqual(['Emma', 'Dune', '2'])
  const ids = await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => id))
  expect(ids).toEqual([...new Set(ids)])
})

describe('the server', () => {
  /** Posts more filters than the page came with, by a postback and by a static command. */
  async function post(more, role) {
    const page = await Session.open(app.url, role ? { 'x-role': role } : {})
    const { filteringOptions, sortingOptions, pagingOptions } = page.state.orders
    for (const [part, values] of Object.entries(more)) Object.assign(filteringOptions[part], values)
    const options = { filteringOptions, sortingOptions, pagingOptions }
    const called = await page.call('Orders.load(orders.getOptions())', [options])
    const posted = await page.command('ask()', { state: page.state })
    return { page, called, posted }
  }

  test('gives a loader typed conditions', async () => {
    const { page } = await post({
      contains: { customer: ' a% ' },
      equals: { isPaid: false, status: 0, size: null },
      from: { total: '0.10', count: 0 },
      to: { placedAt: '2026-03-29T21:59:59.999Z', dueOn: '2026-05-02' },
    })
    const byMember = ([a], [b]) => a.localeCompare(b)
    expect(JSON.parse(page.state.asked).sort(byMember)).toEqual([
      ['count', '>=', 'Number', 0],
      ['customer', 'contains', 'String', 'a%'],
      ['dueOn', '<=', expect.stringContaining('DateOnly'), '2026-05-02'],
      ['isPaid', '=', 'Boolean', false],
      ['placedAt', '<', 'Date', '2026-03-29T22:00:00.000Z'],
      ['shop', '=', 'String', 'main'],
      ['status', '=', 'Number', 0],
      ['total', '>=', expect.stringContaining('Decimal'), '0.1'],
    ])
  })

  test.each([
    ['a private member', { contains: { note: 'a' } }, 'not part of the state'],
    ['a list', { contains: { tags: 'a' } }, 'not part of the state'],
    ['a value of another type', { equals: { status: 7 } }, 'status'],
    ['a member that is not sent', { from: { cost: 1 } }, 'filter that the page offers'],
    ["another role's member", { from: { margin: 20 } }, 'filter that the page offers'],
    ['a member that is not filterable', { to: { id: 2 } }, 'filter that the page offers'],
    ['another operator', { equals: { count: 1 } }, 'filter that the page offers'],
    ["a change to the app's filter", { equals: { shop: 'other' } }, 'filter that the page offers'],
  ])('refuses %s', async (_, filters, words) => {
    const { called, posted } = await post(filters, 'clerk')
    for (const answer of [called, posted]) {
      expect(answer.status).toBe(400)
      expect(JSON.stringify(answer)).toContain(words)
    }
  })

  test('refuses an encrypted member', async () => {
    const page = await Session.open(`${app.url}/chosen`)
    page.state.products.filteringOptions.contains.name = 'a'
    expect(await page.command('ask()', { state: page.state })).toMatchObject({ status: 200 })
    page.state.products.filteringOptions.from.cost = 1
    expect(await page.command('ask()', { state: page.state })).toMatchObject({ status: 400 })
  })

  test('offers a member to the role that sees it, and to no other', async () => {
    const { page, called, posted } = await post({ from: { margin: 40 } }, 'manager')
    expect(posted.status).toBe(200)
    expect(called.result.items.map(({ id }) => id)).toEqual([4, 5])
    expect(page.html).toContain('margin_filter__from')
    expect((await Session.open(app.url)).html).not.toContain('margin_filter')
  })
})

test('mistakes are reported where they are', async () => {
  const found = await diagnosticsOf({
    'app/orders.ts': `${ORDERS['app/orders.ts']}
      export class Plain extends Orders { plain = new GridViewDataSet<Order>() }`,
    'views/a.dothtml': `@viewModel Plain
<auto:Filters DataSource={value: plain} />
<auto:Filters DataSource={value: orders} IncludeProperties="tags" />
<auto:Filters DataSource={value: orders} IncludeProperties="custmer" />`,
    'views/b.dothtml': `@viewModel Plain
<auto:Filters DataSource={value: orders} IncludeProperties="id" />
<dot:TextBox Text={value: orders.filteringOptions.from.cost} />
<dot:TextBox Text={value: amount} EndOfDay />
<dot:FilterBar DataSet={value: orders.pagingOptions} />`,
  })
  expect(found.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual(
    [
      /a.dothtml:2 .*write: plain = new GridViewDataSet<Order>\(\)\.withFilters\(\)$/,
      /a.dothtml:3 `Order.tags` .* has no filter/,
      /a.dothtml:4 .*Did you mean `customer`/,
      /b.dothtml:2 .*`id`: it has `filterable: false`/,
      /b.dothtml:3 .*`cost`: the browser is not sent it/,
      /b.dothtml:4 Only a Date/,
      /b.dothtml:5 A FilterBar needs a data set/,
    ].map((pattern) => expect.stringMatching(pattern)),
  )
})
