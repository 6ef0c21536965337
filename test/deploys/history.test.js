import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { findBrowser } from '../../scripts/find-browser.js'
import { useApp } from '../support/app.js'
import { box, button } from './helpers.js'

const app = useApp({
  'app/form.ts': `import { ViewModelBase } from 'dotwire'
    export class Form extends ViewModelBase {
      name = ''
      log = ''
      leave() { this.context.redirectToUrl('~/done') }
      save() { this.log = 'saved ' + this.name }
    }`,
  'views/form.dothtml': `@viewModel Form
    <dot:UnsavedChangesWarning />${box('name')}${button('leave')}${button('save')}
    <dot:UpdateProgress id="spinner">Working</dot:UpdateProgress>
    <output>{{value: log}}|{{value: name}}|{{value: _page.IsPostbackRunning}}</output>`,
  'views/done.dothtml': '@viewModel object\n<h1>Done</h1>',
})

let browser
beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: await findBrowser(),
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  })
})
afterAll(() => browser?.close())

test('a page from the back-forward cache works after a redirect, and a reload starts fresh', async () => {
  const page = await browser.newPage()
  // Playwright loses sight of a cached page, so this asks the browser itself.
  const session = await page.context().newCDPSession(page)
  const evaluate = async (expression) =>
    (await session.send('Runtime.evaluate', { expression, userGesture: true })).result.value
  const eventually = (expression) => expect.poll(() => evaluate(expression))
  const OUTPUT = `document.querySelector('output')?.textContent`
  const dialogs = []
  page.on('dialog', (dialog) => dialogs.push(dialog.type()) && dialog.accept())

  await page.goto(`${app.url}/form`)
  await evaluate(`addEventListener('pageshow', (event) => (window.isCached = event.persisted))`)
  await page.fill('#name', 'Ada')
  await page.click('#leave')
  await page.waitForURL('**/done')
  expect(dialogs).toEqual([])

  await evaluate('history.back()')
  await eventually('window.isCached').toBe(true)
  await eventually(OUTPUT).toBe('|Ada|false')
  expect(await evaluate(`document.querySelector('#spinner').checkVisibility()`)).toBe(false)
  expect(await evaluate(`document.querySelector('#name').value`)).toBe('Ada')
  await evaluate(`document.querySelector('#save').click()`)
  await eventually(OUTPUT).toBe('saved Ada|Ada|false')

  await evaluate('setTimeout(() => location.reload())')
  await eventually(OUTPUT).toBe('||false')
  expect(await evaluate(`document.querySelector('#name').value`)).toBe('')
  expect(dialogs).toEqual(['beforeunload'])
})
