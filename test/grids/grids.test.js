import { describe, expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { PEOPLE } from './people.js'

const app = useApp(PEOPLE)
const open = useBrowser()

const names = (page, grid = 'table') =>
  expect.poll(async () =>
    (await page.locator(`${grid} tbody td:first-child`).allTextContents()).join(''),
  )
const attribute = (page, selector, name) => expect.poll(() => page.getAttribute(selector, name))
const focused = (page) => expect.poll(() => page.evaluate(() => document.activeElement.textContent))

test('the server renders a grid and its pager, and the browser adopts them', async () => {
  const page = await open(app.url, { holdsScripts: true })
  await page.texts('#grid.wide tr.head > th').toEqual(['Name', 'City', 'Pay', 'Active', 'Initial'])
  await page.texts('tbody tr.active > td').toEqual(['b', 'Bern', '5.00', '', 'B'])
  await page.text('td.p3[data-id="3"] > span').toBe('10.00')
  await attribute(page, 'th.money[title=Monthly]', 'style').toBe('width:5em')
  expect(await page.locator('td > input:disabled:checked').count()).toBe(1)
  await page.texts('#pager > li.item > .link').toEqual(['««', '«', '1', '2', '3', '»', '»»'])
  await page.texts('#pager > li.disabled').toEqual(['««', '«'])
  await page.text('li.active > span[aria-current=page]').toBe('1')
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])

  await page.click('tbody tr:nth-child(3)')
  await page.text('output').toBe('c2')
  await page.click('#shows-pay')
  await page.texts('tr.active > td').toEqual(['b', 'Bern', '', 'B'])
  await page.texts('th').toEqual(['Name', 'City', 'Active', 'Initial'])
  await page.click('#enabled')
  await page.click('[aria-label="Next page"]', { force: true })
  await page.texts('#pager > li.disabled').toEqual(['««', '«', '»', '»»'])
  expect(page.posts).toEqual([])
})

test('sorting and paging work by keyboard, whatever else on the page is invalid', async () => {
  const page = await open(app.url)
  await page.press('#pager a:text-is("2")', 'Enter')
  await names(page).toBe('fghij')
  await focused(page).toBe('2')
  await page.press('[aria-label="Last page"]', 'Enter')
  await names(page).toBe('kl')
  await focused(page).toBe('»»')
  await page.texts('#pager > li.disabled').toEqual(['»', '»»'])

  await page.press('th a:text("City")', 'Enter')
  await names(page).toBe('behka')
  await page.text('#pager .active').toBe('1')
  await page.texts('th.sort-asc[aria-sort=ascending]').toEqual(['City'])
  await page.keyboard.press('Enter')
  await names(page).toBe('cfila')
  await page.texts('th.sort-desc[aria-sort=descending]').toEqual(['City'])
  await page.click('th a:text("Pay")')
  await names(page).toBe('abcde')
  await page.texts('[aria-sort], .up').toEqual(['Pay'])
  expect(await seriousViolations(page)).toEqual([])

  // A filter leaves the page out of range, and then leaves no row.
  await page.click('[aria-label="Next page"]')
  await names(page).toBe('fghij')
  await page.fill('#city', 'Rome')
  await page.press('#city', 'Tab')
  await names(page).toBe('cfil')
  expect(await page.isVisible('#pager')).toBe(false)
  await page.fill('#city', 'X')
  await page.press('#city', 'Tab')
  await page.texts('body > div').toEqual(['Nobody'])
  expect(await page.locator('table').count()).toBe(0)
})

test('LoadData sorts, pages and filters without a postback', async () => {
  const page = await open(`${app.url}/static`)
  await page.texts('#pager a').toEqual(['««', '«', '#0', '#1', '#2', 'More', '»»'])
  await page.click('text=More')
  await names(page).toBe('fghij')
  await page.text('a[aria-current=page]').toBe('#1')
  await page.click('th a')
  await names(page).toBe('abcde')
  await page.click('th.sort-asc a')
  await names(page).toBe('lkjih')

  // What is typed while a page loads is kept.
  const release = await page.holdAnswers()
  await page.click('text=#2')
  await expect.poll(() => page.posts.length).toBe(4)
  await page.fill('thead tr:nth-child(2) #city', 'Os')
  await page.press('#city', 'Tab')
  release()
  await names(page).toBe('ba')
  await page.value('#city').toBe('Os')
  await page.click('#find')
  await names(page).toBe('jgda')
  expect(await page.isVisible('#pager')).toBe(true)

  // A call that fails leaves the order as the rows show it.
  await page.fill('#city', 'Oslo!')
  await page.click('th a')
  await page.text('#error').toBe('Too long.')
  await attribute(page, 'th', 'aria-sort').toBe('descending')
  page.problems.length = 0
  await page.fill('#city', 'X')
  await page.click('#find')
  await names(page).toBe('')
  await page.texts('th').toEqual(['Name', 'City'])
  expect(page.posts.filter((post) => !JSON.parse(post).call)).toEqual([])
})

test("a data set's members run in the browser, in either spelling", async () => {
  const page = await open(`${app.url}/static`)
  await page.text('output').toBe('0/3')
  await page.click('#local')
  await page.text('output').toBe('1/3 by pay')
  expect(page.posts).toEqual([])
  await page.click('#find')
  await names(page).toBe('fghij')
})

test('a row is edited in place, and a new one is inserted', async () => {
  const page = await open(`${app.url}/edit`)
  await page.press('tr:nth-child(2) [value=Edit]', 'Enter')
  await page.text('tr.editing + #note').toBe('Editing 2')
  await page.texts('tr.editing > td > span:not([hidden])').toEqual(['2', 'B'])
  await page.value(':focus[aria-label=Name]').toBe('b')
  await page.value('td.pay > input').toBe('5.0')
  expect(await seriousViolations(page)).toEqual([])

  await page.fill('[aria-label=Name]', '')
  await page.click('[value=Save]')
  await page.text('input.bad + span').toBe('Give a name.')
  await page.fill('[aria-label=Name]', 'Bo')
  await page.fill('[aria-label=Pay]', '7.5')
  await page.uncheck('.editing [aria-label=Active]')
  await page.click('[value=Save]')
  await page.text('output').toBe('Bo,7.5,false,Bern 2')
  await names(page).toBe('aBo')
  await page.text('tr:focus > td:first-child').toBe('Bo')

  await page.click('[value=New]')
  await page.fill('#new', 'z')
  await page.click('[value=Insert]')
  await names(page).toBe('aBoz')
})

test('other kinds of sorting, paging and source', async () => {
  const page = await open(`${app.url}/kinds`)
  await page.click('#multi a:text("Name")')
  await page.click('#multi .sort-asc a')
  await names(page, '#multi').toBe('lkji')
  await page.click('#multi a:text("City")')
  await names(page, '#multi').toBe('kheb')
  await page.texts('#multi :is(.sort-asc, .sort-desc)').toEqual(['Name', 'City'])

  await page.texts('#next-pager li').toEqual(['««', '»'])
  await page.texts('#history-pager li').toEqual(['««', '«', '1', '2', '»'])
  for (const kind of ['next', 'history']) {
    for (const rows of ['fghij', 'kl']) {
      await page.click(`#${kind}-pager [aria-label="Next page"]`)
      await page.text(`#${kind}`).toBe(rows)
    }
    await page.texts(`#${kind}-pager .disabled`).toEqual(['»'])
    await page.click(`#${kind}-pager [aria-label="First page"]`)
    await page.text(`#${kind}`).toBe('abcde')
  }
  await page.click('#history-pager a:text("3")')
  await page.text('#history').toBe('kl')

  await page.click('#plain a:text("City")')
  await page.text('output').toBe('home.city')
  await names(page, '#plain').toBe('ba')
  await names(page, '#fixed').toBe('abcd')
  await page.text('#fixed-pager .active').toBe('1')
  expect(await page.locator('#absent, #absent-pager:visible').count()).toBe(0)
})

test('grids work in markup controls, in lists and in each other', async () => {
  const page = await open(`${app.url}/nested`)
  await page.click('#team2 [aria-label="Next page"]')
  await page.texts('#team2 :is(th, td)').toEqual(['Pay', 'Id', 'c', '3', 'd', '4'])
  await page.click('#team1 th a')
  await page.click('#team1 th.sort-asc a')
  await names(page, '#team1').toBe('lk')
  await page.texts('#teams td span').toEqual(['', 'l1', '', 'c2'])
  await page.click('#teams a')
  await page.text('output').toBe('Any text')
})

test("a grid's rows are the very HTML of the same rows in a Repeater", async () => {
  const html = await (await fetch(`${app.url}/cost`)).text()
  const [grid, repeater] = [...html.matchAll(/<tbody[^>]*>(.*?)<\/tbody>/gs)].map(
    ([, rows]) => rows,
  )
  expect(grid).toContain('<tr><td><span>e</span></td><td><span>Bern</span></td></tr>')
  expect(grid).toBe(repeater)
})

test('AppendableDataPager adds pages on request, and skips none after a failure', async () => {
  const page = await open(`${app.url}/more`)
  await page.route('**/more', (route) => route.abort(), { times: 1 })
  await page.click('[value=More]')
  await page.expectFailedRequests()
  page.problems.length = 0

  const release = await page.holdAnswers()
  await page.click('[value=More]')
  await page.text('#more:has([value=Wait])').toBe('Loading')
  release()
  await page.text('#rows').toBe('abcdefghij')
  await page.click('[value=More]')
  await page.text('#rows').toBe('abcdefghijkl')
  await page.text('#more:not(:has(input))').toBe('End')
})

test('without a LoadTemplate, it loads when scrolled into view', async () => {
  const page = await open(`${app.url}/scroll`)
  for (const count of [5, 10, 12]) {
    await expect.poll(() => page.locator('p').count()).toBe(count)
    await page.evaluate(() => document.querySelector('#more').scrollIntoView())
  }
  expect(page.posts).toHaveLength(2)
})

describe('posted options', () => {
  const post = async (change, command = 'refresh()') => {
    const session = await Session.open(`${app.url}/guarded`)
    const state = structuredClone(session.state)
    change(state.people, state)
    const answer = await session.command(command, { state })
    return { ...answer, names: session.state.people.items.map(({ name }) => name).join('') }
  }

  test("the app's own choices come back, though no column names them", async () => {
    expect(await post(() => {})).toMatchObject({ status: 200, names: 'lkj' })
  })

  test('a sort expression has to be one that a column names', async () => {
    const sortBy = (path) => post(({ sortingOptions }) => (sortingOptions.sortExpression = path))
    expect(await sortBy('home.city')).toMatchObject({ status: 200, names: 'cfi' })
    for (const path of ['id', 'secret', '__proto__', 'constructor.name', 'name.length', '']) {
      const answer = await sortBy(path)
      expect(answer.status, path).toBe(400)
      expect(JSON.stringify(answer)).toContain('a sort expression that a column names')
    }
  })

  test('not even the app can sort by a prototype or a hidden member', async () => {
    const sortBy = (path) => post((_, state) => (state.path = path), 'sortByPath()')
    expect(await sortBy('Id')).toMatchObject({ status: 200, names: 'abc' })
    for (const path of ['secret', 'Secret', '__proto__', 'home.constructor.name'])
      expect((await sortBy(path)).status, path).toBe(500)
  })

  test('a page size is bounded, and a page index moves into range', async () => {
    const paged = (options) => post(({ pagingOptions }) => Object.assign(pagingOptions, options))
    expect(await paged({ pageSize: 1000 })).toMatchObject({ names: 'lkjihgfedcba' })
    for (const pageSize of [0, -1, 1.5, 1001, 'Infinity', 'NaN'])
      expect((await paged({ pageSize })).status, pageSize).toBe(400)
    const moves = [
      [-4, 'lkj'],
      ['NaN', 'lkj'],
      [1.5, 'ihg'],
      [4, 'cba'],
      ['Infinity', 'cba'],
    ]
    for (const [pageIndex, names] of moves)
      expect(await paged({ pageIndex })).toMatchObject({ names })
  })

  test('what the app chose for one data set cannot be copied to one of other rows', async () => {
    const answer = await post((people, { tags }) => (people.pagingOptions = tags.pagingOptions))
    expect(answer.status).toBe(400)
  })

  test("a static command's options are held to the same", async () => {
    const session = await Session.open(`${app.url}/static`)
    const { filteringOptions, sortingOptions, pagingOptions } = session.state.people
    const call = async (sorting, paging) => {
      const options = {
        filteringOptions,
        sortingOptions: { ...sortingOptions, ...sorting },
        pagingOptions: { ...pagingOptions, ...paging },
      }
      return (await session.call('people.applyResult', [options])).status
    }
    expect(await call({ sortExpression: 'name' })).toBe(200)
    expect(await call({ sortExpression: 'home.city' })).toBe(400)
    expect(await call({}, { pageSize: 0 })).toBe(400)
  })
})
