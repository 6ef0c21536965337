import { describe, expect, test } from 'vitest'
import { addUser, PASSWORD, tryLogin } from '../entities/accounts/support.js'
import { seriousViolations } from '../support/accessibility.js'
import { useBrowser } from '../support/browser.js'
import { openAs, useShop } from '../support/shop.js'
import { button, HEADERS, NAMES, NOTICE, overflows, queryOf, SUMMARY } from './support.js'

const shop = useShop()
const open = useBrowser()
const as = (user, path, options) => openAs(open, user, `${shop.url}/admin${path}`, options)
const MENU = '.menu a'

describe('signing in', () => {
  test.each(['/admin', '/admin/orders?search=a', '/admin/no-such-things'])(
    'is asked for at %s',
    async (path) => {
      const { status, headers } = await fetch(shop.url + path, { redirect: 'manual' })
      expect([status, headers.get('location')]).toEqual([
        302,
        `/admin/sign-in?returnUrl=${encodeURIComponent(path)}`,
      ])
    },
  )

  test('says when it fails, and leads to no other site when it works', async () => {
    const page = await open(`${shop.url}/admin/sign-in?returnUrl=//elsewhere.invalid/`)
    await page.getByLabel('User name').fill('north')
    await page.getByLabel('Password').fill('not this one')
    await page.keyboard.press('Enter')
    await page.text('[role=alert]').toBe('The user name or the password is wrong.')
    expect(await seriousViolations(page)).toEqual([])

    await page.getByLabel('Password').fill(PASSWORD)
    await page.keyboard.press('Enter')
    await page.waitForURL(`${shop.url}/admin`)
  })

  test('ends with signing out', async () => {
    const page = await as('north', '/orders')
    await button(page, 'north').click()
    await button(page, 'Sign out').click()
    await page.waitForURL(/sign-in/)
    await page.goto(`${shop.url}/admin/orders`)
    await page.text('h1').toBe('Sign in')
  })

  test('a user without a role sees no menu, and can change their password', async () => {
    const { userName } = await addUser(shop.api)
    const page = await as(userName, '/change-password')
    const change = async (...values) => {
      for (const [index, id] of ['#current', '#new', '#repeated'].entries())
        await page.fill(id, values[index])
      await page.keyboard.press('Enter')
    }
    await change(PASSWORD, 'a new password', 'another password')
    await page.text('#repeated-error').toBe('The two passwords are not the same.')
    await change('not this one', 'a new password', 'a new password')
    await page.text('#current-error').toMatch(/wrong/)
    expect(await seriousViolations(page)).toEqual([])

    await change(PASSWORD, 'a new password', 'a new password')
    await page.text(NOTICE).toBe('Your password has been changed.')
    await page.text('.empty-title').toBe('There is nothing here for you yet')
    await page.texts(MENU).toEqual([])
    expect((await tryLogin(shop, userName, 'a new password')).status).toBe(200)
    await page.reload()
    await page.text(NOTICE).toBe('')
  })
})

describe('what a user sees', () => {
  test("an administrator's menu has the entities that are no children, and then the users", async () => {
    const page = await as('admin', '')
    await page
      .texts(MENU)
      .toEqual([
        'Customers',
        'Orders',
        'Products',
        'Tags',
        'Users',
        'Teams',
        'Roles',
        'Permissions',
        'Options',
      ])
    await page.text('.tile:has-text("Tags") small').toBe('Labels for products.')
    expect(await page.getAttribute(`${MENU}:has-text("Customers") .icon`, 'data-icon')).toBe('home')
    await page.click(`${MENU}:has-text("Orders")`)
    await page.texts('.menu [aria-current=page]').toEqual(['Orders'])
  })

  test('sales staff have no administration in the menu, and are refused there', async () => {
    const page = await as('north', '')
    await page.texts(MENU).toEqual(['Customers', 'Orders', 'Products', 'Tags'])
    for (const [path, status, title] of [
      ['identity-users', 403, 'No access'],
      ['no-such-things', 404, 'Not found'],
    ]) {
      expect((await page.goto(`${shop.url}/admin/${path}`)).status()).toBe(status)
      await page.text('h1').toBe(title)
      await page.expectFailedRequests()
    }
    expect(await seriousViolations(page)).toEqual([])
  })

  test('they get only their own orders, in the count too', async () => {
    const page = await as('north', '/orders?sort=number')
    await page.text(SUMMARY).toBe('1–16 of 16')
    await page
      .texts(NAMES)
      .toEqual(Array.from({ length: 16 }, (_, index) => `SO-${1001 + 2 * index}`))
  })

  test('a field that they may not read is nowhere, and the address cannot ask for it', async () => {
    const page = await as('north', '/products?columns=name,cost')
    await page.texts(HEADERS).toEqual(['Name'])
    await button(page, 'Filters').click()
    await page.getByRole('group', { name: 'Price' }).waitFor()
    await page.getByLabel('Quick look at House Espresso').click()
    await page.texts('.drawer dt').toContain('Price')
    expect(await page.content()).not.toMatch(/\bCost\b|10\.73/)

    for (const query of ['filter=cost>10', 'sort=cost']) {
      await page.goto(`${shop.url}/admin/products?${query}`)
      await page
        .text('.empty-state .muted')
        .toMatch(/Product has no field "cost" that can be used here\.$/)
      await page.texts(NAMES).toEqual([])
    }
  })

  test('they are offered no action that they may not take', async () => {
    const page = await as('north', '/products?deleted=true')
    await expect.poll(() => queryOf(page)).toEqual({})
    await page.text(SUMMARY).toBe('1–12 of 12')
    expect(await page.getByRole('link', { name: /^(New$|Edit)/ }).count()).toBe(0)
    expect(await page.locator('.switch, .list-check').count()).toBe(0)
  })
})

describe.each([
  ['light, on a desk', { colorScheme: 'light' }],
  ['dark, on a phone', { colorScheme: 'dark', viewport: { width: 360, height: 740 } }],
])('%s', (_, options) => {
  test('no screen has a serious violation, or scrolls sideways', async () => {
    const page = await as('admin', '', options)
    const check = async () =>
      expect([await seriousViolations(page), await overflows(page)]).toEqual([[], false])
    await check()

    await page.goto(
      `${shop.url}/admin/orders?filter=status=Shipped&sort=customer,-number&pageSize=10`,
    )
    await button(page, 'Filters').click()
    await page.locator('.list-filters').waitFor()
    await page.locator('tbody [type=checkbox]').first().check()
    await check()
    await button(page, 'Delete').click()
    await page.text('#deletion-title').toBe('Delete this record?')
    await check()
    await page.keyboard.press('Escape')
    await page.getByLabel('Quick look').first().click()
    await page.locator('.drawer dt').first().waitFor()
    await check()

    await page.goto(`${shop.url}/admin/products?search=nothing+like+this`)
    await button(page, 'Columns').click()
    await check()
  })
})

test('on a phone, the menu opens from a button', async () => {
  const page = await as('north', '', { viewport: { width: 360, height: 740 } })
  expect(await page.locator('.menu').isVisible()).toBe(false)
  await button(page, 'Menu').click()
  await page.click(`${MENU}:has-text("Tags")`)
  await page.text('h1').toBe('Tags')
})

test('a list works by keyboard alone, and keeps the focus', async () => {
  const page = await as('admin', '/orders?pageSize=10')
  const focused = () =>
    page.evaluate(
      () => document.activeElement.ariaLabel ?? document.activeElement.textContent.trim(),
    )
  const tabTo = async (name) => {
    for (let presses = 0; presses < 80 && !(await focused()).startsWith(name); presses++)
      await page.keyboard.press('Tab')
    expect(await focused()).toContain(name)
  }
  await tabTo('Skip to content')
  await page.keyboard.press('Enter')
  await tabTo('Number')
  await page.keyboard.press('Enter')
  await page.text(NAMES).toBe('SO-1001')
  expect(await focused()).toBe('Number')

  await tabTo('Quick look at SO-1001')
  await page.keyboard.press('Enter')
  await page.text('.drawer h2').toBe('SO-1001')
  await page.keyboard.press('Escape')
  await expect.poll(focused).toBe('Quick look at SO-1001')

  await tabTo('Last page')
  await page.keyboard.press('Enter')
  await page.text(SUMMARY).toBe('31–32 of 32')
  expect(await focused()).toBe('Last page')
})
