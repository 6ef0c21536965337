import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { answered, box, BUSY, button } from './helpers.js'

const FORM = `
  <form>
    <dot:UnsavedChangesWarning Enabled="{value: warns}" />
    ${box('name', 'customer.name')} ${box('age', 'customer.age')}
    ${box('city', 'customer.address.city', 'Changed="{command: tidy()}"')}
    ${box('find', 'query', 'Type="Search"')} ${box('hint', 'hint', 'Dirty.Flag="Ignore"')}
    <dot:CheckBox id="a" CheckedItems="{value: tags}" CheckedValue="a" />
    <dot:CheckBox id="b" CheckedItems="{value: tags}" CheckedValue="b" />
    ${button('save', 'save()', 'IsSubmitButton="true"')} ${button('refresh')} ${button('other')} ${button('leave')}
    ${button('cancel', 'cancel()', 'Validation.Enabled="false"')}
    ${button('keep', 'refresh()', 'Dirty.Flag="Clear"')} ${button('add', 'refresh()', 'Dirty.Flag="Set"')}
    <dot:GridView DataSource="{value: rows}">
      <dot:GridViewTextColumn ValueBinding="{value: id}" HeaderText="Number" AllowSorting />
    </dot:GridView>
    <dot:ValidationSummary id="errors" />
  </form>
  <form>${box('note')} ${button('send', 'refresh()', 'IsSubmitButton="true"')}</form>
  <dot:CheckBox id="warns" Checked="{value: warns}" Dirty.Flag="Ignore" />
  <b>{{value: _page.IsDirty}}</b> <a id="away" href="~/plain">Away</a> ${BUSY}`

const inMaster = (viewModel, content) => `@viewModel ${viewModel}\n@masterPage views/site.dotmaster
  <dot:Content ContentPlaceHolderID="Main">${content}</dot:Content>`

const app = useApp({
  'app/pages.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { Channel, GridViewDataSet, ViewModelBase } from 'dotwire'
    export const birthdays = new Channel<number>('birthdays')
    export class Customer { id = 1; @IsNotEmpty() name = 'Ada'; age = 36; address = { city: 'ROME' } }
    export class Editor extends ViewModelBase {
      customer = new Customer()
      tags = ['a', 'b']
      query = ''
      hint = ''
      note = ''
      warns = true
      refreshes = 0
      rows = new GridViewDataSet<{ id: number }>({ pageSize: 5 })
      override preRender() { if (this.rows.isRefreshRequired) this.rows.loadFromArray([{ id: 2 }, { id: 1 }]) }
      tidy() { this.customer.address.city = this.customer.address.city.toUpperCase() }
      announce() { birthdays.publish(this.customer.age + 1) }
      refresh() { this.refreshes++ }
      save() {
        if (this.customer.name === 'throw') throw new Error('No.')
        if (this.customer.name === 'taken') this.addModelError((it) => it.customer.name, 'Taken.')
      }
      cancel() { this.customer = new Customer() }
      other() { this.customer = Object.assign(new Customer(), { id: 2, address: { city: 'OSLO' } }) }
      leave() { this.context.redirectToUrl('~/home') }
    }
    export class Dialog {
      editing: Customer | null = null
      items: Customer[] = [new Customer()]
      text = ''
      isChecked = false
      open() { this.editing = new Customer() }
    }`,
  'views/editor.dothtml': `@viewModel Editor\n${FORM}`,
  'views/dialog.dothtml': `@viewModel Dialog\n${button('open')}<b>{{value: _page.IsDirty}}</b>
    <dot:ModalDialog Open="{value: editing}"><p DataContext="{value: editing}">${box('name')}</p></dot:ModalDialog>
    <input id="text" data-bind="textInput: text" /><input id="check" type="checkbox" data-bind="checked: isChecked" />
    <dot:CollectionEditor DataSource="{value: items}">{{value: name}}</dot:CollectionEditor>`,
  'views/live.dothtml': `@viewModel Editor
    <dot:Subscription Channel="{resource: birthdays}" Received="{command: (age) => customer.age = age}" />
    ${box('name', 'customer.name')} ${box('age', 'customer.age')} ${button('announce')} <b>{{value: _page.IsDirty}}</b>`,
  'views/plain.dothtml': `@viewModel Editor\n${box('name', 'customer.name')}${button('save')}`,
  'views/site.dotmaster': `@viewModel object
    <html><head></head><body>
      <a id="to-home" href="~/home" data-spa>Home</a><a id="to-form" href="~/form" data-spa>Form</a>
      <dot:SpaContentPlaceHolder ID="Main" />
    </body></html>`,
  'views/home.dothtml': inMaster('object', '<h1>Home</h1>'),
  'views/form.dothtml': inMaster('Editor', FORM),
  'views/worded.dothtml': inMaster(
    'Editor',
    `<dot:UnsavedChangesWarning Message="Discard {{value: customer.name}}?" />${box('name', 'customer.name')}`,
  ),
})

const open = useBrowser()
const run = (page, id) => answered(page, () => page.click(`#${id}`))
const isDirty = (page) => page.text('b').toBe('true')
const isClean = (page) => page.text('b').toBe('false')

/** Does something that has to bring up a dialog, answers that, and gives its type and message. */
async function asked(page, action, answer = 'dismiss') {
  const shown = page.waitForEvent('dialog').then(async (dialog) => {
    await dialog[answer]()
    return `${dialog.type()} ${dialog.message()}`.trim()
  })
  return (await Promise.all([shown, action()]))[0]
}

/** Any dialog from now on fails the test. */
const forbidDialogs = (page) =>
  page.on('dialog', (dialog) => {
    page.problems.push(`An unwanted ${dialog.type()} dialog`)
    return dialog.accept()
  })

describe('_page.IsDirty', () => {
  test('follows each keystroke, and is false again when the user undoes an edit', async () => {
    const page = await open(`${app.url}/editor`)
    await isClean(page)
    for (const field of ['#name', '#age']) {
      await page.focus(field)
      await page.keyboard.press('End')
      await page.keyboard.type('x')
      await isDirty(page)
      await page.keyboard.press('Backspace')
      await isClean(page)
    }
    await page.uncheck('#a')
    await isDirty(page)
    await page.check('#a')
    await isClean(page)
  })

  test('is not set by searching, sorting or refreshing, nor cleared by those or by Changed', async () => {
    const page = await open(`${app.url}/editor`)
    const browse = async () => {
      await page.locator('#find').pressSequentially('a')
      await page.locator('#hint').pressSequentially('b')
      await answered(page, () => page.getByText('Number').click())
      await run(page, 'refresh')
    }
    await browse()
    await isClean(page)

    await page.fill('#city', 'Paris')
    await answered(page, () => page.keyboard.press('Tab'))
    await page.value('#city').toBe('PARIS')
    await browse()
    await isDirty(page)
    await run(page, 'cancel')
    await isClean(page)
  })

  test('is neither set nor cleared by a push, even to a field whose edit was undone', async () => {
    const page = await open(`${app.url}/live`)
    for (const text of ['1', '36']) await page.fill('#age', text)
    await page.click('#announce')
    await page.value('#age').toBe('37')
    await isClean(page)
    await page.fill('#name', 'Eve')
    await page.click('#announce')
    await page.value('#age').toBe('38')
    await isDirty(page)
  })

  test('stays through a Save that fails or is invalid, and for what is typed during one', async () => {
    const page = await open(`${app.url}/editor`)
    await page.fill('#name', '')
    await page.click('#save')
    await page.text('#errors').not.toBe('')
    await isDirty(page)
    for (const name of ['throw', 'taken']) {
      await page.fill('#name', name)
      await answered(page, () => page.keyboard.press('Enter'))
      await isDirty(page)
    }
    await page.text('#errors').toBe('Taken.')
    await page.expectFailedRequests()

    await page.fill('#name', 'Eve')
    const release = await page.holdAnswers()
    await page.click('#save')
    await page.fill('#name', 'Eva')
    await answered(page, release)
    await isDirty(page)
    await page.fill('#name', 'Eve')
    await isClean(page)
  })

  test('is cleared by a submit button for its own form, and follows Dirty.Flag', async () => {
    const page = await open(`${app.url}/editor`)
    await page.fill('#name', 'Eve')
    await page.fill('#note', 'Hello')
    await run(page, 'send')
    await isDirty(page)
    await answered(page, () => page.press('#name', 'Enter'))
    await isClean(page)

    await run(page, 'add')
    await isDirty(page)
    await run(page, 'keep')
    await isClean(page)
  })

  test('forgets a record that has given way to another', async () => {
    const page = await open(`${app.url}/editor`)
    await page.fill('#city', 'Paris')
    await answered(page, () => page.keyboard.press('Tab'))
    await isDirty(page)
    await run(page, 'other')
    await isClean(page)
  })

  test('covers a dialog until it is closed, hand-written bindings, and removed items', async () => {
    const page = await open(`${app.url}/dialog`)
    await page.click('#open')
    await page.fill('#name', 'Eve')
    await isDirty(page)
    await page.keyboard.press('Escape')
    await isClean(page)

    await page.fill('#text', 'a')
    await isDirty(page)
    await page.fill('#text', '')
    await isClean(page)
    await page.check('#check')
    await isDirty(page)
    await page.uncheck('#check')
    await isClean(page)
    await page.click('.dotwire-remove')
    await isDirty(page)
  })
})

describe('UnsavedChangesWarning', () => {
  test('asks before a reload, a link and closing, and leaves the input in place', async () => {
    const page = await open(`${app.url}/editor`)
    await page.click('#name')
    await page.fill('#name', 'Eve')
    const reload = () => page.evaluate(() => void setTimeout(() => location.reload()))
    expect(await asked(page, reload)).toBe('beforeunload')
    expect(await asked(page, () => page.click('#away', { noWaitAfter: true }))).toBe('beforeunload')
    expect(await asked(page, () => page.close({ runBeforeUnload: true }))).toBe('beforeunload')
    await page.value('#name').toBe('Eve')
  })

  test.each([
    ['a successful Save', (page) => run(page, 'save')],
    ['Cancel', (page) => run(page, 'cancel')],
    ['it is disabled', (page) => page.uncheck('#warns')],
  ])('asks nothing after %s, though another form is dirty', async (_, action) => {
    const page = await open(`${app.url}/editor`)
    forbidDialogs(page)
    await page.fill('#name', 'Eve')
    await page.fill('#note', 'Hello')
    await action(page)
    await page.click('#away')
    await page.waitForURL('**/plain')
  })

  test.each(['editor', 'form'])('lets a command redirect from /%s', async (path) => {
    const page = await open(`${app.url}/${path}`)
    forbidDialogs(page)
    await page.fill('#name', 'Eve')
    await page.click('#leave')
    await page.waitForURL('**/home')
  })

  test('asks with its own Message before an SPA link', async () => {
    const page = await open(`${app.url}/worded`)
    await page.fill('#name', 'Eve')
    expect(await asked(page, () => page.click('#to-home'))).toBe('confirm Discard Eve?')
  })

  test('asks before an SPA link, Back and Forward, and keeps the history if the user stays', async () => {
    const QUESTION = 'confirm You have unsaved changes. Leave this page?'
    const page = await open(`${app.url}/home`)
    for (const [link, sign] of [
      ['form', '#name'],
      ['home', 'h1'],
    ]) {
      await page.click(`#to-${link}`)
      await page.locator(sign).waitFor()
    }
    await page.goBack()
    await isClean(page)
    await page.fill('#name', 'Eve')

    const traverse = (delta) => () => page.evaluate((it) => history.go(it), delta)
    const position = () => expect.poll(() => page.evaluate(() => navigation.currentEntry.index))
    for (const leave of [() => page.click('#to-home'), traverse(-1), traverse(1)]) {
      expect(await asked(page, leave)).toBe(QUESTION)
      await position().toBe(1)
      await page.value('#name').toBe('Eve')
    }
    expect(await page.evaluate(() => navigation.entries().length)).toBe(3)

    await asked(page, traverse(-1), 'accept')
    await page.text('h1').toBe('Home')
    forbidDialogs(page)
    await page.click('#to-form')
    await isClean(page)
  })
})

test('a page loads the code for neither, nor Knockout’s stock bindings, because others use them', async () => {
  const scriptOf = async (path) => {
    const bodies = []
    const before = (page) =>
      page.on('response', (it) => it.url().endsWith('.js') && bodies.push(it.text()))
    await open(app.url + path, { before })
    return (await Promise.all(bodies)).join()
  }
  const [plain, editor, dialog] = await Promise.all(['/plain', '/editor', '/dialog'].map(scriptOf))
  for (const [sign, user] of [
    ['beforeunload', editor],
    ['.isIgnored&&', editor],
    ['selectedOptions', dialog],
  ]) {
    expect(user.includes(sign), sign).toBe(true)
    expect(plain.includes(sign), sign).toBe(false)
  }
  expect(plain.includes('could not be restored')).toBe(false)
})
