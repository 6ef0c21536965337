import { describe, expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { HOSTILE, PICKERS } from './pickers-app.js'

const app = useApp(PICKERS)
const openUrl = useBrowser()
const open = (path, options) => openUrl(`${app.url}/${path}`, options)

const chips = (page, name) => page.texts(`.${name} .dotwire-chip`)
const options = (page) => page.texts('[role=option]:visible > span')
const rows = (page) => page.texts('[role=treeitem]:visible')
const status = (page, name) => page.text(`.${name} [role=status]`)
const saved = (page) =>
  expect.poll(async () => JSON.parse((await page.textContent('#saved')) || '0'))

/** The text that a screen reader is pointed to. */
const highlighted = (page) =>
  expect.poll(() =>
    page.evaluate(
      () =>
        document.getElementById(document.activeElement.getAttribute('aria-activedescendant'))
          ?.textContent,
    ),
  )

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true })
    document.activeElement.dispatchEvent(event)
  }, text)

describe('ChipSelect', () => {
  test('is rendered on the server, works by keyboard, and keeps values that no option has', async () => {
    const page = await open('chips', { holdsScripts: true })
    await chips(page, 'ids').toEqual(['Plzeň'])
    await chips(page, 'visited').toEqual(['Praha'])
    await chips(page, 'sizes').toEqual(['L'])
    expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])

    await press(page, 'Tab', 'ArrowDown')
    await options(page).toEqual(['Praha', 'Łódź', HOSTILE, 'Prato'])
    await press(page, 'ArrowDown', 'ArrowDown', 'ArrowUp')
    await highlighted(page).toBe('Łódź')
    expect(await seriousViolations(page)).toEqual([])
    await page.keyboard.type('LODZ')
    await options(page).toEqual(['Łódź'])
    await status(page, 'ids').toBe('Results: 1')
    await press(page, 'Enter')
    await page.keyboard.type('img')
    await press(page, 'Enter')
    await chips(page, 'ids').toEqual(['Plzeň', 'Łódź', HOSTILE])
    await status(page, 'ids').toBe(`${HOSTILE} added`)
    expect(await page.getByRole('button', { name: `Remove ${HOSTILE}` }).count()).toBe(1)
    expect(await page.locator('img').count()).toBe(0)

    await press(page, 'Backspace', 'ArrowLeft', 'ArrowLeft', 'Delete')
    await chips(page, 'ids').toEqual(['Łódź'])
    await page.keyboard.type('zzz')
    await page.text('.ids .dotwire-note').toBe('No results')
    await press(page, 'Tab', 'ArrowDown', 'Enter', 'Tab', 's', 'Enter', 'Tab', 'Enter')
    await saved(page).toEqual([[99, 3], ['Praha', 'Plzeň'], { set: [1, 0] }])
    await page.value('#ids').toBe('')
    await page.text('#changes').toBe('4')
  })

  test('works by pointer, follows the server, validates on blur and can be disabled', async () => {
    const page = await open('chips')
    await page.click('#change')
    await chips(page, 'ids').toEqual(['Łódź'])
    await chips(page, 'visited').toEqual(['Prague'])
    await page.text('#changes').toBe('0')

    await page.click('.ids .dotwire-cross')
    await page.click('#changes')
    await page.text('#errors').toBe('Choose a city.')
    await page.click('#ids')
    await page.click('.ids [role=option]:has-text("Prato")')
    await chips(page, 'ids').toEqual(['Prato'])
    await page.text('#errors').toBe('')

    await page.click('#disable')
    await page.dispatchEvent('.ids .dotwire-cross', 'click')
    await page.dispatchEvent('.ids', 'click')
    await options(page).toEqual([])
    await chips(page, 'ids').toEqual(['Prato'])
  })
})

describe('TagInput', () => {
  test('adds by Enter, comma and paste, without duplicates, and saves unconfirmed text', async () => {
    const page = await open('tags', { holdsScripts: true })
    await chips(page, 'tags').toEqual(['red', HOSTILE])
    await chips(page, 'line').toEqual(['a', 'b'])
    expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])

    await press(page, 'Tab', 'Backspace')
    await page.keyboard.type(' one \nRED,two, ,')
    await paste(page, 'three\r\nfour\tOne')
    await chips(page, 'tags').toEqual(['red', 'one', 'two', 'three', 'four'])
    await page.text('#changes').toBe('4')

    await press(page, 'Tab', 'Backspace', 'Backspace', 'Tab', 'Tab', 'Enter')
    await saved(page).toEqual([['red', 'one', 'two', 'three', 'four'], null, { set: [] }])

    await page.focus('#line')
    await page.keyboard.type('a')
    await options(page).toEqual(['alpha', 'beta', 'gamma'])
    expect(await seriousViolations(page)).toEqual([])
    await press(page, 'ArrowUp', 'Enter')
    await page.keyboard.type('BETA,al\n')
    // Its chip takes several lines, and so moves the button.
    const long = 'long '.repeat(120).trim()
    await page.fill('#tags', long)
    await page.click('#save', { delay: 50 })
    await saved(page).toEqual([
      ['red', 'one', 'two', 'three', 'four', long],
      'gamma,beta,al',
      { set: [] },
    ])
    await page.click('#change')
    await chips(page, 'tags').toEqual(['server'])
  })

  test('with suggestions, other text stays in the input and blocks saving', async () => {
    const page = await open('tags')
    await page.focus('#colours')
    await page.keyboard.type('gr\n')
    await paste(page, 'red, pink')
    await chips(page, 'colours').toEqual(['Green', 'Red'])
    await page.value('#colours').toBe('pink')
    await page.click('#save')
    await page.text('#errors').toBe('Choose an item from the list.')
    expect(page.posts).toEqual([])

    await page.fill('#colours', 'blue')
    // As a keyboard shortcut does, with the focus still in the input.
    await page.evaluate(() => document.querySelector('#save').click())
    await saved(page).toEqual([['red', HOSTILE], 'a, b', { set: ['Green', 'Red', 'Blue'] }])
  })
})

describe('Autocomplete', () => {
  const values = (page) =>
    expect.poll(() => page.$$eval('main [type=text]', (all) => all.map(({ value }) => value)))

  test('shows its text from the server, and stores free text or a chosen value by keyboard', async () => {
    const page = await open('search', { holdsScripts: true })
    await values(page).toEqual(['Brno', 'Praha', 'Plzeň', 'Łódź', 'Small'])
    await page.loadScripts()
    await values(page).toEqual(['Brno', 'Praha', 'Plzeň', 'Łódź', 'Small'])

    await press(page, 'Tab', 'P')
    await options(page).toEqual(['Praha', 'Plzeň', 'Prato'])
    await press(page, 'ArrowDown', 'ArrowDown', 'Enter', 'Tab')
    await page.text('#changes').toBe('1')

    page.posts.length = 0
    await press(page, 'i')
    await status(page, 'cityId').toBe('Type 2 or more characters')
    expect(page.posts).toEqual([])
    await page.keyboard.type('mg')
    await highlighted(page).toBe(`${HOSTILE}<b>Nowhere</b>`)
    await status(page, 'cityId').toBe('Results: 1')
    expect(await page.locator('img, b').count()).toBe(0)
    expect(await seriousViolations(page)).toEqual([])
    await press(page, 'Enter', 'Tab')

    await page.keyboard.type('prat')
    await highlighted(page).toBe('Prato')
    await press(page, 'Enter', 'Tab')
    await page.keyboard.type('plzen\n')
    await press(page, 'Tab', 'Delete', 'ArrowUp', 'Enter', 'Tab', 'Enter')
    await saved(page).toEqual(['Plzeň', 4, HOSTILE, 5, 2, 1])
    await values(page).toEqual(['Plzeň', HOSTILE, 'Prato', 'Plzeň', 'Large'])
    await page.text('#changes').toBe('2')

    await page.click('#change')
    await values(page).toEqual(['Ostrava', 'Prato', 'Prato', 'Prague', 'Large'])
  })

  test('a lookup clears, takes an exact text, and never saves the old value for other text', async () => {
    const page = await open('search')
    await page.fill('#text', 'Anywhere')
    await page.fill('#cityId', '')
    await page.fill('#localId', 'prato')
    await page.click('#save')
    await saved(page).toEqual(['Anywhere', null, '', 2, 5, 0])

    for (const text of ['Atlantis', '']) {
      await page.fill('#localId', text)
      await page.text('#errors').toBe('')
      await page.click('#save')
      await page.text('#errors').toBe('Choose an item from the list.')
      await page.value('#localId').toBe(text)
    }
    await page.fill('#localId', 'pra')
    await press(page, 'Escape', 'Escape')
    await page.value('#localId').toBe('Prato')
  })

  test('searches once per pause, drops late answers, and keeps the text after a failure', async () => {
    const page = await open('search', { before: (page) => page.clock.install() })
    await page.clock.pauseAt(Date.now() + 60_000)
    await page.fill('#cityId', '')
    await page.keyboard.type('prah')
    await page.clock.runFor(249)
    expect(page.posts).toEqual([])
    await page.clock.resume()
    await options(page).toEqual(['Praha'])
    expect(page.posts.map((post) => JSON.parse(post).args)).toEqual([['prah']])
    await press(page, 'Enter')

    const held = []
    await page.route('**', (route) =>
      route.request().postData()?.includes('"pr"') ? held.push(route) : route.fallback(),
    )
    await page.fill('#city', 'pr')
    await expect.poll(() => held.length).toBe(1)
    await page.fill('#city', 'plz')
    await options(page).toEqual(['Plzeň'])
    await page.waitForSelector('#busy')
    await held[0].continue()
    await page.waitForSelector('#busy', { state: 'hidden' })
    await options(page).toEqual(['Plzeň'])

    await page.fill('#city', 'fail')
    await page.expectFailedRequests()
    await expect.poll(() => page.locator('.dotwire-popup:visible').count()).toBe(0)
    await page.value('#city').toBe('fail')
  })
})

describe('TreeSelect', () => {
  test('follows the tree keyboard pattern, and clears a nullable value', async () => {
    const page = await open('tree', { holdsScripts: true })
    await page.text('#category').toBe('Pears')
    expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])

    await press(page, 'Tab', 'Enter')
    await rows(page).toEqual(['Food', 'Fruit', 'Apples', 'Pears', 'Bread', 'Tools'])
    await highlighted(page).toBe('Pears')
    expect(await seriousViolations(page)).toEqual([])
    await press(page, 'ArrowLeft', 'ArrowLeft')
    await rows(page).toEqual(['Food', 'Fruit', 'Bread', 'Tools'])
    for (const [key, text] of [
      ['ArrowDown', 'Bread'],
      ['Home', 'Food'],
      ['f', 'Fruit'],
      ['End', 'Tools'],
      ['ArrowRight', 'Tools'],
      ['ArrowRight', HOSTILE],
    ]) {
      await press(page, key)
      await highlighted(page).toBe(text)
    }
    await press(page, 'Space')
    await page.text('#category').toBe(HOSTILE)
    await press(page, 'ArrowDown', 'ArrowUp', 'Escape')
    await rows(page).toEqual([])
    expect(await page.locator('img').count()).toBe(0)
    await press(page, 'Tab', 'Tab', 'Delete', 'Tab', 'Enter')
    await saved(page).toEqual([7, 'child'])

    await page.getByRole('button', { name: 'Clear' }).click()
    await page.text('#category').toBe('')
    await page.click('#save')
    await saved(page).toEqual([null, 'child'])
    await page.click('#change')
    await page.text('#category').toBe('Bread')
    await page.text('#changes').toBe('2')
  })

  test('shows every item of a flat list with orphans and cycles, and works by pointer', async () => {
    const page = await open('tree')
    await page.click('#code')
    await rows(page).toEqual(['top', 'child', 'orphan', 'egg', 'self'])
    await page.click('[role=treeitem]:has-text("egg") .dotwire-twisty')
    await page.texts('[aria-level="2"]').toEqual(['child', 'hen'])
    await page.click('[role=treeitem]:has-text("hen")')
    await page.click('#save')
    await saved(page).toEqual([4, 'hen'])
  })
})

test('options from resources work, and their other members stay on the server', async () => {
  expect(await (await fetch(`${app.url}/resources`)).text()).not.toContain('classified')
  const page = await open('resources', { holdsScripts: true })
  await page.value('#localId').toBe('Łódź')
  await page.text('#category').toBe('Pears')
  await page.loadScripts()
  await page.fill('#ids', 'prat')
  await press(page, 'Enter', 'Tab')
  await page.keyboard.type('prah\n')
  await press(page, 'Tab', 'ArrowDown', 'ArrowDown', 'Enter')
  await chips(page, 'ids').toEqual(['Plzeň', 'Prato'])
  await page.text('#category').toBe('Bread')
  await page.click('#save')
  await saved(page).toEqual([[2, 99, 5], 1, 5])
})

test('they work in rows that come and go, and in a dialog', async () => {
  const page = await open('rows')
  await page.click('#add')
  await page.texts('#rows .dotwire-chip').toEqual(['Łódź', 'new', 'Praha', 'one'])
  await page.value('section:first-of-type .city input').toBe('Prato')
  await page.fill('section:first-of-type .ids input', 'plz')
  await press(page, 'Enter', 'Tab', 'x', 'Tab')
  await page.keyboard.type('lodz\n')
  await press(page, 'Tab', 't', 'Enter')
  await page.click('#save')
  await saved(page).toEqual([
    { id: 2, ids: [3, 2], tags: ['new', 'x'], city: 3, category: 6 },
    { id: 1, ids: [1], tags: ['one'], city: 2, category: 3 },
  ])

  // The error of a row goes with it.
  await page.fill('section:first-of-type .city input', 'Atlantis')
  await page.click('#drop')
  await page.click('#save')
  await saved(page).toHaveLength(1)

  await page.click('#show')
  await page.click('#inDialog')
  await page.click('dialog [role=option]:has-text("Prato")')
  await page.texts('dialog .dotwire-chip').toEqual(['Plzeň', 'Prato'])
  await press(page, 'ArrowDown', 'Escape')
  await options(page).toEqual([])
  expect(await page.isVisible('dialog')).toBe(true)
  await press(page, 'Escape')
  await expect.poll(() => page.isVisible('dialog')).toBe(false)
})

test('they load with SPA navigation, and leave no popup behind', async () => {
  const page = await open('spa/start')
  await page.evaluate(() => (window.isSameDocument = true))
  await page.click('text=Next')
  await page.fill('.ids input', 'prat')
  await press(page, 'Enter', 'Tab', 'x', 'Tab')
  await page.keyboard.type('lodz\n')
  await press(page, 'Tab', 't', 'Enter')
  await page.click('#save')
  await saved(page).toEqual([{ id: 1, ids: [1, 5], tags: ['one', 'x'], city: 3, category: 6 }])

  await page.click('.category [role=combobox]')
  await page.goBack()
  await page.waitForSelector('text=Next')
  expect(await page.locator('.dotwire-popup').count()).toBe(0)
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true)
})

test('they can be typed into with dotwire/testing', async () => {
  const running = await startApp(app.root)
  try {
    const page = await openPage(running, '/rows')
    await page.type('Tags', 'two, three')
    await page.type('City', 'Prato')
    await page.click('Save')
    expect(JSON.parse(page.text('#saved'))).toEqual([
      { id: 1, ids: [1], tags: ['one', 'two', 'three'], city: 5, category: 3 },
    ])
  } finally {
    await running.close()
  }
}, 60_000)
