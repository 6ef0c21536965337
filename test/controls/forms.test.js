import { describe, expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { filesIn } from '../support/manual.js'

const models = `
import { IsNotEmpty, MinLength } from 'class-validator'
import { Compare, ViewModelBase } from 'dotwire'
export class Person { @IsNotEmpty({ message: 'Required' }) name = '' }
export class Dialogs {
  isOpen = false
  startsOpen = true
  edited: Person | null = null
  people = [new Person()]
  closes = 0
  edit() { this.edited = new Person() }
  finish() { this.isOpen = false }
}
export class Account extends ViewModelBase {
  @MinLength(3, { message: 'Too short' }) login = ''
  password = ''
  @Compare('password', { message: 'Differs' }) again = ''
  age = 1
  @IsNotEmpty({ message: 'Choose' }) tone: string | null = null
  @IsNotEmpty({ message: 'Required' }) note = ''
  people = [new Person(), new Person()]
  clicks = 0
  claim() { this.addModelError((vm) => vm.login, 'Taken') }
}`

const app = useApp({
  ...filesIn('docs/forms.md'),
  'models.ts': models,
  'views/dialogs.dothtml': `@viewModel Dialogs
<dot:Button id="open" Text="x" Click={staticCommand: isOpen = true} />
<dot:Button id="edit" Text="x" Click={command: edit()} Validation.Enabled="false" />
<dot:ModalDialog id="flag" Open={value: isOpen} Close={staticCommand: closes += 1}>
  <dot:Button id="finish" Text="x" Click={command: finish()} Validation.Enabled="false" />
  <form method="dialog"><button id="cancel">x</button></form>
</dot:ModalDialog>
<dot:ModalDialog id="object" Open={value: edited} CloseOnBackdropClick Close={command: closes += 10} Validation.Enabled="false">
  <div DataContext={value: edited}><button>x</button><dot:TextBox id="name" Text={value: name} autofocus /></div>
</dot:ModalDialog>
<p id="state">{{value: isOpen}} {{value: edited == null}} {{value: closes}}</p>`,
  'views/opened.dothtml': `@viewModel Dialogs
<dot:Button id="open" Text="x" Click={staticCommand: startsOpen = true; people = [{ name: '' }]} />
<dot:Repeater DataSource={value: people}>
  <dot:ModalDialog Open={value: _root.startsOpen}>
    <dot:Button id="remove" Text="x" Click={staticCommand: _root.people = []} />
  </dot:ModalDialog>
</dot:Repeater>`,
  'views/blur.dothtml': `@viewModel Account
<div Validation.OnBlur="true">
  <dot:TextBox id="login" Text={value: login} />
  <dot:TextBox id="password" Text={value: password} />
  <dot:TextBox id="again" Text={value: again} />
  <dot:TextBox id="age" Text={value: age} />
  <dot:ComboBox id="tone" SelectedValue={value: tone} EmptyItemText="-"><dot:SelectorItem Text="warm" /></dot:ComboBox>
  <dot:TextBox id="opted-out" Text={value: note} Validation.OnBlur="false" />
  <dot:TextBox id="unvalidated" Text={value: note} Validation.Enabled="false" />
  <dot:Repeater id="people" DataSource={value: people}><dot:TextBox Text={value: name} Validator.Value={value: name} /></dot:Repeater>
</div>
<dot:ValidationSummary />
<dot:Button id="count" Text={value: clicks} Click={staticCommand: clicks += 1} />
<dot:Button id="claim" Text="x" Click={command: claim()} Validation.Enabled="false" />
<dot:Button id="save" Text="x" Click={command: clicks = 0} />
<dot:ValidationErrorsCount id="all" InvalidCssClass="bad" class="count" />
<dot:ValidationErrorsCount id="own" IncludeErrorsFromChildren="false" WrapperTagName="b" FormatErrorsCount={value: (n) => n + ' of ' + people.length} />
<dot:ValidationErrorsCount id="rows" Validation.Target={value: people} HideWhenValid />`,
})
const open = useBrowser()
const focus = (page) => expect.poll(() => page.evaluate(() => document.activeElement.id))
const modals = (page) => expect.poll(() => page.locator('dialog:modal').count())

describe('ModalDialog', () => {
  test('takes the focus and gives it back, and runs Close only when the user closes it', async () => {
    const page = await open(`${app.url}/dialogs`)
    await page.click('#open')
    await modals(page).toBe(1)
    await focus(page).toBe('finish')
    await page.mouse.click(1, 1)
    await page.text('#state').toBe('true true 0')
    await page.keyboard.press('Escape')
    await page.text('#state').toBe('false true 1')
    await focus(page).toBe('open')

    await page.click('#open')
    await page.click('#finish')
    await modals(page).toBe(0)
    await focus(page).toBe('open')
    await page.click('#open')
    await page.click('#cancel')
    await page.text('#state').toBe('false true 2')

    await page.click('#edit')
    await focus(page).toBe('name')
    // Neither a click on its padding nor a drag out of it is a click on the backdrop.
    await page.click('#object', { position: { x: 6, y: 6 } })
    await page.hover('#name')
    await page.mouse.down()
    await page.mouse.move(1, 1)
    await page.mouse.up()
    await modals(page).toBe(1)
    await page.mouse.click(1, 1)
    await page.text('#state').toBe('false true 12')
    await focus(page).toBe('edit')
  })

  test('is open in the server’s HTML, and comes and goes with its row', async () => {
    const page = await open(`${app.url}/opened`, { holdsScripts: true })
    expect(await page.isVisible('#remove')).toBe(true)
    await page.loadScripts()
    await modals(page).toBe(1)
    await page.click('#remove')
    await page.click('#open')
    await modals(page).toBe(1)
    await page.click('#remove')
    await focus(page).toBe('open')
  })
})

describe('Validation.OnBlur', () => {
  const leave = async (page, selector, text) => {
    await (text === undefined ? page.focus(selector) : page.fill(selector, text))
    await page.locator(selector).blur()
  }

  test('checks only the field that was left, and clears it when it is corrected', async () => {
    const page = await open(`${app.url}/blur`)
    await leave(page, '#opted-out')
    await leave(page, '#unvalidated')
    await leave(page, '#login', 'ab')
    await page.texts('li').toEqual(['Too short'])
    await leave(page, '#age', 'many')
    await leave(page, '#again', 'secret')
    await leave(page, '#tone')
    await leave(page, '#people :last-child')
    await page
      .texts('li')
      .toEqual(['Too short', 'Enter a number.', 'Differs', 'Choose', 'Required'])
    expect(await page.locator('#people [aria-invalid]:last-child').count()).toBe(1)
    await page.text('#rows').toBe('1')

    await leave(page, '#login', 'abc')
    await leave(page, '#age', '3')
    await leave(page, '#password', 'secret')
    await page.selectOption('#tone', 'warm')
    await page.texts('li').toEqual(['Required'])
    expect(page.posts).toEqual([])
  })

  test('keeps the server’s error until the field is edited', async () => {
    const page = await open(`${app.url}/blur`)
    await leave(page, '#login', 'root')
    await page.click('#claim')
    await page.texts('li').toEqual(['Taken'])
    await leave(page, '#login')
    await leave(page, '#tone')
    await page.texts('li').toEqual(['Taken', 'Choose'])
    await leave(page, '#login', 'other')
    await page.texts('li').toEqual(['Choose'])
  })

  test('does not move a button from under the click that took the focus', async () => {
    const page = await open(`${app.url}/blur`)
    await page.fill('#login', 'a')
    await page.click('#count', { delay: 50 })
    await page.texts('li').toEqual(['Too short'])
    await page.fill('#login', 'abc')
    await page.click('#count', { delay: 50 })
    await page.texts('li').toEqual([])
    await page.fill('#age', 'many')
    await page.click('#count', { delay: 50 })
    await page.texts('li').toEqual(['Enter a number.'])
    await page.fill('#age', '2')
    await page.click('#count', { delay: 50 })
    await page.texts('li').toEqual([])
    await page.value('#count').toBe('4')
  })
})

test('ValidationErrorsCount counts errors, also those with the same message', async () => {
  const page = await open(`${app.url}/blur`, { holdsScripts: true })
  await page.texts('#all, b#own, #rows').toEqual(['0', '0 of 2', '0'])
  expect(await page.isVisible('#rows')).toBe(false)
  await page.loadScripts()
  await page.click('#save')
  await page.texts('#all.count.bad, #own, #rows:visible').toEqual(['5', '3 of 2', '2'])
})

test('the example in forms.md books a delivery', async () => {
  const page = await open(`${app.url}/delivery`)
  await page.getByLabel('Email').fill('ada')
  await page.keyboard.press('Tab')
  await page.text('[aria-live]').toContain('must be an email')
  await page.getByLabel('Email').fill('ada@example.com')
  await page.getByLabel('Depot').selectOption('Graz')
  for (const name of ['Express', 'Review']) await page.click(`text=${name}`)
  await page.getByRole('button', { name: 'Send' }).click()
  await page.text('[role=status]').toBe('Express from depot 2')
})

test('a dialog that could not close, or a format of the wrong type, is a compile error', async () => {
  const cases = [
    ['<dot:ModalDialog Open={value: people} />', 'could never close'],
    ['<dot:ModalDialog Open="true" />', 'needs a value binding'],
    ['<dot:ValidationErrorsCount FormatErrorsCount="many" />', 'FormatErrorsCount'],
    ['<dot:ValidationErrorsCount FormatErrorsCount={value: (n) => n > 1} />', 'boolean'],
  ]
  const found = await diagnosticsOf({
    'models.ts': models,
    'views/index.dothtml': ['@viewModel Dialogs', ...cases.map(([view]) => view)].join('\n'),
  })
  expect(found.map(({ message }) => message)).toEqual(
    cases.map(([, part]) => expect.stringContaining(part)),
  )
})
