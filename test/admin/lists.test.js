import { describe, expect, test } from 'vitest'
import { addRole, addUser, unique } from '../entities/accounts/support.js'
import { useBrowser } from '../support/browser.js'
import { openAs, useShop } from '../support/shop.js'
import { button, HEADERS, NAMES, NOTICE, queryOf, select, SUMMARY } from './support.js'

const shop = useShop()
const open = useBrowser()
const as = (user, path) => openAs(open, user, `${shop.url}/admin${path}`)
const CHIPS = '.list-chips .badge'

/** What the REST API gives for the parameters that are now in the page's address. */
async function expectSameAsApi(page, path, field) {
  const rows = await shop.api.list(path, { pageSize: 25, ...queryOf(page) })
  expect(rows.length).toBeGreaterThan(0)
  await page.texts(NAMES).toEqual(rows.map((row) => row[field]))
}

async function addCustomers(count) {
  const city = unique('City')
  const rows = Array.from({ length: count }, (_, index) => ({
    name: `${city} ${index + 10}`,
    city,
  }))
  expect((await shop.api.post('customers/bulk', rows)).status).toBe(200)
  const left = (more) =>
    shop.api.list('customers', { filter: `city=${city}`, pageSize: 100, ...more })
  return { city, rows: await left(), left }
}

describe('finding rows', () => {
  test('references and links show by their names, and values as `display` says', async () => {
    const page = await as('admin', '/products?search=Ethiopia')
    await page
      .texts(HEADERS)
      .toEqual(['Name', 'SKU', 'Price', 'Cost', 'Stock', 'On sale', 'Picture', 'Tags'])
    await page
      .texts('tbody td')
      .toEqual([
        '',
        'Ethiopia Sidama, 1 kg',
        'COF-102',
        '27.90',
        '16.18',
        '72',
        'Yes',
        '',
        'Bestseller, Organic, Single origin',
        '',
      ])
    await page.goto(`${shop.url}/admin/orders?search=SO-1001&columns=customer,placedOn,status`)
    await page.texts('tbody td').toEqual(['', 'Lindenhof Kantine', '9/5/2026', 'Shipped', ''])
  })

  test('a search ignores case and accents, and starts at the first page', async () => {
    const page = await as('admin', '/customers?pageSize=10&page=2')
    await page.getByLabel('Search').pressSequentially('KAVARNA')
    await page.texts(NAMES).toEqual(['Kavárna U Mostu'])
    expect(queryOf(page)).toEqual({ search: 'KAVARNA', pageSize: '10' })
  })

  test('each type has its filter, and the address holds them as the API takes them', async () => {
    const page = await as('admin', '/orders')
    await button(page, 'Filters').click()
    const panel = page.locator('.list-filters')
    const group = (name) => panel.getByRole('group', { name })
    await panel.getByLabel('Number').fill('so-10')
    await panel.getByLabel('Customer').selectOption('Lindenhof Kantine')
    await group('Status').getByLabel('Shipped').check()
    await group('Status').getByLabel('Draft').check()
    await group('Placed on').getByLabel('From').fill('2026-09-06')
    await group('Shipped at').getByLabel('To').fill('2026-09-08')
    await page.texts(NAMES).toEqual(['SO-1002'])
    const chips = [
      'Number contains “so-10”',
      'Customer: Lindenhof Kantine',
      'Status: Shipped, Draft',
      'Placed on from 9/6/2026',
      'Shipped at up to 9/8/2026',
    ]
    await page
      .texts(CHIPS)
      .toSatisfy((found) => found.toSorted().join() === chips.toSorted().join())
    await expectSameAsApi(page, 'orders', 'number')

    await page.reload()
    await button(page, 'Filters').click()
    expect(await group('Shipped at').getByLabel('To').inputValue()).toBe('2026-09-08')
    expect(await group('Status').getByLabel('Draft').isChecked()).toBe(true)
    await page.getByLabel('Remove the filter Placed on').click()
    await page.texts(NAMES).toEqual(['SO-1002', 'SO-1001'])
    expect(await group('Placed on').getByLabel('From').inputValue()).toBe('')
  })

  test('so do numbers, flags and links, beside a part that no editor can show', async () => {
    const page = await as('admin', `/products?filter=${encodeURIComponent('sku^COF|sku^TEA')}`)
    await button(page, 'Filters').click()
    const panel = page.locator('.list-filters')
    await panel.getByRole('group', { name: 'Price' }).getByLabel('From').fill('16.8')
    await page.keyboard.press('Enter')
    await panel.getByLabel('On sale').selectOption('Yes')
    await panel.getByLabel('Tags').selectOption('Organic')
    await page
      .texts(CHIPS)
      .toSatisfy((found) => found.length === 4 && found.includes('Tags: Organic'))
    expect(queryOf(page).filter).toMatch(/^\(sku\^COF\|sku\^TEA\),/)
    await expectSameAsApi(page, 'products', 'name')
  })

  test('no filter asks for the key of a row that the user cannot see', async () => {
    const page = await as('north', '/orders')
    await button(page, 'Filters').click()
    await page.text('.list-filters').toContain('Placed on')
    await page.text('.list-filters').not.toContain('Owning')
  })

  test("a filter's text stays text, whatever it has in it", async () => {
    const name = `<b>"a", (b) | \\ null/i`
    await shop.api.create('tags', { name })
    const page = await as('admin', '/tags')
    await button(page, 'Filters').click()
    await page.locator('.list-filters').getByLabel('Name').fill(name)
    await page.keyboard.press('Enter')
    await page.texts(NAMES).toEqual([name])
    await page.reload()
    await page.texts(CHIPS).toEqual([`Name contains “${name}”`])
  })

  test('the column that was clicked last sorts first, then backwards, then not at all', async () => {
    const page = await as('admin', '/orders')
    for (const [header, sort] of [
      ['Status', 'status'],
      ['Customer', 'customer,status'],
      ['Customer', '-customer,status'],
      ['Customer', 'status'],
    ]) {
      await page.click(`th button:has-text("${header}")`)
      await expect.poll(() => queryOf(page)).toEqual({ sort })
      await expectSameAsApi(page, 'orders', 'number')
    }
    expect(await page.locator('th button:has-text("Total")').count()).toBe(0)
  })

  test('a page that does not exist becomes one that does', async () => {
    const page = await as('admin', '/orders')
    await button(page, 'Next page').click()
    await page.text(SUMMARY).toBe('26–32 of 32')
    await page.getByLabel('Per page').selectOption('10')
    await page.text(SUMMARY).toBe('1–10 of 32')
    for (const [query, summary] of [
      ['page=99', '26–32 of 32'],
      ['page=-1&pageSize=1e9', '1–25 of 32'],
      ['page=x&page=2&sort[a]=b', '26–32 of 32'],
    ]) {
      await page.goto(`${shop.url}/admin/orders?${query}`)
      await page.text(SUMMARY).toBe(summary)
    }
  })

  test('the chosen columns outlast a reload', async () => {
    const page = await as('admin', '/tags')
    await button(page, 'Columns').click()
    await page.locator('#columns').getByLabel('Id').check()
    await expect.poll(() => queryOf(page)).toEqual({ columns: 'id,name' })
    await page.reload()
    await page.texts(HEADERS).toEqual(['Id', 'Name'])
  })

  test('a broken filter says what is wrong, and can be cleared', async () => {
    const page = await as('admin', '/orders')
    await page.goto(`${shop.url}/admin/orders?filter=(status`)
    await page.text('.empty-state .muted').toMatch(/^The filter is wrong at position 8/)
    await button(page, 'Clear filters').click()
    await page.text(SUMMARY).toBe('1–25 of 32')
  })

  test('a quick look has the fields with a `quickLookOrder`', async () => {
    const page = await as('north', '/customers')
    await page.getByLabel('Quick look at Hotel Seeblick').click()
    await page
      .texts('.drawer :is(dt, dd)')
      .toEqual([
        'Email',
        'orders@hotel-seeblick.example',
        'Credit limit',
        '2,500.00',
        'Notes',
        'Closed in November.',
      ])
  })
})

describe('bulk actions', () => {
  const confirm = (page) => button(page.getByRole('dialog'), 'Delete').click()

  test('chosen rows are deleted, listed as that, and restored', async () => {
    const { city, rows, left } = await addCustomers(3)
    const names = rows.map(({ name }) => name)
    const page = await as('admin', `/customers?search=${city}`)
    await select(page, names[0])
    await select(page, names[2])
    await button(page, 'Delete').click()
    await page.text('#deletion-title').toBe('Delete 2 records?')
    await confirm(page)
    await page.texts(NAMES).toEqual([names[1]])
    await page.text(NOTICE).toBe('Records deleted: 2.')

    await button(page, 'Deleted').click()
    await page.texts(NAMES).toEqual([names[0], names[2]])
    await page.getByLabel(`Restore ${names[0]}`).click()
    await page.texts(NAMES).toEqual([names[2]])
    await page.getByLabel('Select this page').check()
    await button(page, 'Restore').click()
    await page.texts(NAMES).toEqual([])
    expect(await left()).toHaveLength(3)
  })

  test('"all" is the filtered rows of every page', async () => {
    const [{ city, left }, others] = [await addCustomers(12), await addCustomers(1)]
    const page = await as('admin', `/customers?search=${city}&pageSize=10`)
    await page.getByLabel('Select this page').check()
    await button(page, 'Select all 12').click()
    await page.text('.list-selection strong').toBe('12 selected')
    await button(page, 'Delete').click()
    await confirm(page)
    await page.text(NOTICE).toBe('Records deleted: 12.')
    expect([await left(), await others.left()]).toEqual([[], others.rows])
  })

  test('unticking one of "all" keeps the other pages', async () => {
    const { city, rows, left } = await addCustomers(12)
    const page = await as('admin', `/customers?search=${city}&pageSize=10`)
    await page.getByLabel('Select this page').check()
    await button(page, 'Select all 12').click()
    await page.text('.list-selection strong').toBe('12 selected')
    await page.getByLabel(`Select ${rows[0].name}`).uncheck()
    await button(page, 'Delete').click()
    await confirm(page)
    await page.text(NOTICE).toBe('Records deleted: 11.')
    expect(await left()).toEqual([rows[0]])
  })

  test('nothing is deleted if "all" have become other rows, even as many', async () => {
    const { city, rows, left } = await addCustomers(11)
    const stranger = await shop.api.create('customers', { name: unique('Other') })
    // A page that hears nothing of changes.
    const before = (page) => page.routeWebSocket(/./, () => {})
    const page = await openAs(
      open,
      'admin',
      `${shop.url}/admin/customers?filter=city%3D${city}&pageSize=10`,
      { before },
    )
    await page.getByLabel('Select this page').check()
    await button(page, 'Select all 11').click()
    await button(page, 'Delete').click()
    await page.text('#deletion-title').toBe('Delete 11 records?')
    await shop.api.patch(`customers/${rows[0].id}`, { city: null })
    await shop.api.patch(`customers/${stranger.id}`, { city })
    await confirm(page)
    await page.text('dialog [role=alert]').toMatch(/^The list has changed/)
    expect(await left()).toHaveLength(11)
  })

  test('rows that the user may read but not delete stay, and are not in the count', async () => {
    const permissions = ['TABLE_Order_READ_SYSTEM', 'TABLE_Order_DELETE_USER']
    const role = await addRole(shop.api, { permissions })
    const user = await addUser(shop.api, { roles: [role.id] })
    const [number, order] = [unique('X'), { customerId: 1, placedOn: '2026-01-01' }]
    const own = await shop.api.create('orders', {
      ...order,
      number: `${number}a`,
      owningUserId: user.id,
    })
    const other = await shop.api.create('orders', { ...order, number: `${number}b` })
    const page = await as(user.userName, `/orders?search=${number}`)
    await page.getByLabel('Select this page').check()
    await button(page, 'Delete').click()
    await page.text('#deletion-title').toBe('Delete this record?')
    await page.text('dialog .warning').toBe('Selected, but gone or not yours to delete: 1.')
    await confirm(page)
    await page.texts(NAMES).toEqual([other.number])
    expect((await shop.api.get(`orders/${own.id}`)).status).toBe(404)
    await shop.api.delete(`orders/${other.id}`)
  })

  test('the message comes into view from the end of a long list', async () => {
    const { city, rows } = await addCustomers(25)
    const page = await as('admin', `/customers?search=${city}`)
    await select(page, rows.at(-1).name)
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0)
    await button(page, 'Delete').click()
    await confirm(page)
    await page.text(NOTICE).toBe('Records deleted: 1.')
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(0)
  })

  test('a deletion that is blocked says by what, and has no button', async () => {
    const page = await as('admin', '/customers?search=Seeblick')
    await select(page, 'Hotel Seeblick')
    await button(page, 'Delete').click()
    await page.text('dialog[open] .deletion li').toMatch(/^Orders: \d+$/)
    expect(await button(page.getByRole('dialog'), 'Delete').count()).toBe(0)
  })
})

describe('changes by others', () => {
  async function listening(user, path) {
    const frames = []
    const before = (page) =>
      page.on('websocket', (socket) =>
        socket.on('framereceived', ({ payload }) => frames.push(String(payload))),
      )
    const page = await openAs(open, user, `${shop.url}/admin${path}`, { before })
    await expect.poll(() => frames.length).toBeGreaterThan(0)
    return { page, frames }
  }

  test('appear without a reload, and are pushed without data', async () => {
    const { city, rows } = await addCustomers(2)
    const { page, frames } = await listening('warehouse', `/customers?search=${city}`)
    await shop.api.patch(`customers/${rows[0].id}`, { name: `${city} renamed` })
    await page.texts(NAMES).toEqual([rows[1].name, `${city} renamed`])
    await shop.api.delete(`customers/${rows[1].id}`)
    await shop.api.create('customers', { name: `${city} added` })
    await page.texts(NAMES).toEqual([`${city} added`, `${city} renamed`])
    expect(frames.join()).toContain('push')
    expect(frames.join()).not.toContain(city)
  })

  test('leave the selection and the message alone', async () => {
    const { city, rows } = await addCustomers(2)
    await shop.api.delete(`customers/${rows[0].id}`)
    await shop.api.delete(`customers/${rows[1].id}`)
    const { page } = await listening('admin', `/customers?search=${city}&deleted=true`)
    await page.getByLabel(`Restore ${rows[0].name}`).click()
    await page.texts(NAMES).toEqual([rows[1].name])
    await select(page, rows[1].name)
    await shop.api.delete(`customers/${rows[0].id}`)
    await page.texts(NAMES).toEqual([rows[0].name, rows[1].name])
    await page.text(NOTICE).toBe('Records restored: 1.')
    await page.text('.list-selection strong').toBe('1 selected')
  })

  test('no longer reach a user who has lost the right to read', async () => {
    const role = await addRole(shop.api, { permissions: ['TABLE_Tag_READ_SYSTEM'] })
    const user = await addUser(shop.api, { roles: [role.id] })
    const [lost, kept] = [
      await listening(user.userName, '/tags'),
      await listening('admin', '/tags'),
    ]
    await shop.api.patch(`identity-roles/${role.id}`, { permissions: [] })
    const heard = lost.frames.length
    const { name } = await shop.api.create('tags', { name: unique('tag') })
    await kept.page.texts(NAMES).toContain(name)
    await expect.poll(() => lost.frames.length).toBeGreaterThan(heard)
    expect(lost.frames.slice(heard).join()).not.toContain('"push"')
  })
})
