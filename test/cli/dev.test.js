import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { App, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const open = useBrowser()

const view = (heading, more = '') => `@viewModel Form
  <h1>${heading}</h1><h2>{{value: greeting}}</h2>
  <dot:TextBox id="name" Text="{value: name}" /><dot:TextBox class="age" Text="{value: age}" />
  <dot:Button id="count" Text="Count" Click="{command: count()}" /><output>{{value: total}}</output>${more}`

const viewModel = (greeting, before = '') => `${before}
  export class Tally { total = 0 }
  export class Form {
    greeting = ${greeting}
    name = ''
    age = 1
    total = 0
    constructor(private tally: Tally) {}
    count() { this.total = ++this.tally.total }
  }`

const FILES = {
  'views/index.dothtml': view('First'),
  'app/form.ts': viewModel(`'Hello'`),
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    import { Tally } from './app/form'
    export default defineApp({ services(services) { services.addSingleton(Tally) } })`,
}

/** Unlike `page.text`, this rides out a reload. */
const shows = (page, selector, text) => page.locator(selector, { hasText: text }).waitFor()

/** Waits for the page's scripts too, so that what is typed next is heard. */
async function reloaded(page, selector, text) {
  await shows(page, selector, text)
  await page.waitForLoadState()
}

const focus = (page) =>
  page.evaluate(() => {
    const { id, className, value, selectionEnd } = document.activeElement
    return [id || className, value, selectionEnd]
  })

describe('dev', () => {
  const app = useApp(FILES, 'dev')
  const openFresh = async () => {
    const heading = `Fresh ${Math.random()}`
    app.write({ ...FILES, 'views/index.dothtml': view(heading) })
    await expect.poll(async () => (await fetch(app.url)).text()).toContain(heading)
    return open(app.url)
  }

  test('an edit reloads the page, and keeps what was typed and the focus', async () => {
    const page = await openFresh()
    await page.fill('.age', '36')
    await page.locator('#name').pressSequentially('Ada')
    await page.keyboard.press('ArrowLeft')

    app.write({ 'views/index.dothtml': view('Second') })
    await reloaded(page, 'h1', 'Second')
    expect(await focus(page)).toEqual(['name', 'Ada', 2])

    await page.keyboard.type('el')
    app.write({ 'app/form.ts': viewModel(`'Good day'`) })
    await reloaded(page, 'h2', 'Good day')
    expect(await focus(page)).toEqual(['name', 'Adela', 4])
    await page.value('.age').toBe('36')
  })

  test('text that does not parse yet is kept too', async () => {
    const page = await openFresh()
    await page.fill('.age', '-')
    app.write({ 'views/index.dothtml': view('Third <input>') })
    await reloaded(page, 'h1', 'Third')
    expect(await focus(page)).toEqual(['age', '-', 1])

    await page.focus('#name')
    app.write({ 'views/index.dothtml': view('Fourth') })
    await reloaded(page, 'h1', 'Fourth')
    await page.value('.age').toBe('-')
  })

  test('singletons survive a view edit', async () => {
    const page = await openFresh()
    await page.click('#count')
    await page.text('output').toBe('1')
    app.write({ 'views/index.dothtml': view('Edited', '<p>{{value: age + 1}}</p>') })
    await reloaded(page, 'h1', 'Edited')
    await page.click('#count')
    await page.text('output').toBe('2')
  })

  test('a view appears and goes with its file', async () => {
    const page = await open(`${app.url}/new/page`)
    await shows(page, 'h1', 'Not found')
    app.write({
      'app/new/page.ts': `export class NewPage { text = 'Brand new' }`,
      'views/new/page.dothtml': '@viewModel NewPage\n<h1>{{value: text}}</h1>',
    })
    await shows(page, 'h1', 'Brand new')

    rmSync(join(app.root, 'app/new'), { recursive: true })
    await shows(page, '#dotwire-overlay', 'type_unknown')
    rmSync(join(app.root, 'views/new'), { recursive: true })
    await shows(page, 'h1', 'Not found')
    await page.expectFailedRequests(2)
  })

  test('whatever the code imports is watched', async () => {
    const outside = new App({ 'word.ts': `export default 'outside'` })
    onTestFinished(() => outside.remove())
    const page = await openFresh()
    const imports = `import json from './words.json'
      import data from '../data/word'
      import outside from ${JSON.stringify(join(outside.root, 'word'))}`
    app.write({
      'data/word.ts': `export default 'data'`,
      'app/form.ts': viewModel(`[json, data, outside].join()`, imports),
    })
    await shows(page, '#dotwire-overlay', 'words.json')
    app.write({ 'app/words.json': '"json"' })
    await shows(page, 'h2', 'json,data,outside')

    app.write({ 'app/words.json': '"1"' })
    await shows(page, 'h2', '1,data,outside')
    app.write({ 'data/word.ts': `export default '2'` })
    await shows(page, 'h2', '1,2,outside')
    outside.write({ 'word.ts': `export default '3'` })
    await shows(page, 'h2', '1,2,3')
    app.write(FILES)
  })

  test.each([
    [
      'a binding',
      'views/index.dothtml',
      view('<b>{{value: nmae}}</b>'),
      /index.dothtml:2:\d+ error member_unknown.*<b>\{\{value: nmae.*\^{4}/s,
    ],
    ['syntax', 'app/form.ts', viewModel(')'), /app\/form.ts:4:\d+ error.*greeting = \)/s],
    [
      'a module that throws',
      'app/form.ts',
      viewModel(`''`, `if (Date.now()) throw new Error('No <b>luck</b>')`),
      /failed to start.*No <b>luck<\/b>.*form.ts:1/s,
    ],
    [
      'a config without a default export',
      'dotwire.config.ts',
      'export {}',
      /export default defineApp/,
    ],
    [
      'a config with a bad value',
      'dotwire.config.ts',
      `export default { timeZone: 'Mars' }`,
      /Mars/,
    ],
  ])('an overlay shows %s until it is fixed', async (_, path, broken, words) => {
    const page = await openFresh()
    await page.locator('#name').pressSequentially('Ada')
    app.write({ [path]: broken })
    await shows(page, '#dotwire-overlay', words)

    const fresh = await open(app.url)
    await shows(fresh, '#dotwire-overlay', words)
    await fresh.expectFailedRequests()

    app.write({ ...FILES, 'views/index.dothtml': view('Fixed') })
    await reloaded(fresh, 'h1', 'Fixed')
    await reloaded(page, 'h1', 'Fixed')
    expect(await focus(page)).toEqual(['name', 'Ada', 3])
    expect(await page.locator('#dotwire-overlay').count()).toBe(0)
  })

  test('an exception outside any request does not end the server', async () => {
    const stray = `setTimeout(() => { throw new Error('Late') }); void Promise.reject(new Error('Unheard'))`
    app.write({ 'app/form.ts': viewModel(`'Alive'`, stray) })
    await expect.poll(() => app.output).toMatch(/Unheard.*Late|Late.*Unheard/s)
    expect(await (await fetch(app.url)).text()).toContain('Alive')
  })

  test('a page outlasts a restart, even one with errors', async () => {
    const page = await openFresh()
    await page.fill('#name', 'Ada')
    await app.stop()
    app.write({ 'views/index.dothtml': view('{{value: nmae}}') })
    await app.serve('dev')
    expect(app.output).toContain('member_unknown')
    expect((await fetch(app.url)).status).toBe(500)
    await shows(page, '#dotwire-overlay', 'member_unknown')

    app.write({ 'views/index.dothtml': view('Back') })
    await reloaded(page, 'h1', 'Back')
    await page.value('#name').toBe('Ada')
    // Chromium logs each attempt to connect while the server is down.
    expect(page.problems.splice(0).filter((text) => !text.startsWith('WebSocket'))).toEqual([])
  })
})

describe('the notice of validation errors', () => {
  const form = (more) => `@viewModel Signup
    <dot:TextBox Text="{value: email}" /><dot:Button Text="Save" Click="{command: save()}" />${more}`
  const app = useApp(
    {
      'signup.ts': `import { IsEmail } from 'class-validator'
        import { ViewModelBase } from 'dotwire'
        export class Signup extends ViewModelBase {
          @IsEmail({}, { message: 'Not an address.' }) email = ''
          save() {
            this.addModelError((vm) => vm.email, 'Taken.')
            this.context.failOnInvalidModelState()
          }
        }`,
      'views/bare.dothtml': form(''),
      'views/summary.dothtml': form('<dot:ValidationSummary class="shown" />'),
      'views/validator.dothtml': form(
        '<dot:Validator class="shown" Value="{value: email}" ShowErrorMessageText />',
      ),
    },
    'dev',
  )
  const NOTICE = '#dotwire-validation-notice'
  async function save(page, email) {
    await page.fill('input[type=text]', email)
    await page.getByRole('button').click()
  }

  test('lists what no control shows', async () => {
    const page = await open(`${app.url}/bare`)
    await save(page, 'ada')
    await page.texts(`${NOTICE} li`).toEqual(['email: Not an address.'])
    await save(page, 'ada@example.com')
    await page.texts(`${NOTICE} li`).toEqual(['email: Taken.'])
  })

  test.each(['summary', 'validator'])('stays away if a %s shows them', async (path) => {
    const page = await open(`${app.url}/${path}`)
    for (const [email, message] of [
      ['ada', 'Not an address.'],
      ['ada@example.com', 'Taken.'],
    ]) {
      await save(page, email)
      await page.text('.shown').toBe(message)
      expect(await page.locator(NOTICE).count()).toBe(0)
    }
  })

  test('is not in production', async () => {
    await (await app.build()).serve('start')
    const page = await open(`${app.url}/bare`)
    await save(page, 'ada')
    await save(page, 'ada@example.com')
    await expect.poll(() => page.posts).toHaveLength(1)
    await save(page, 'ada')
    expect(await page.locator(NOTICE).count()).toBe(0)
  })
})
