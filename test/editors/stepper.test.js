import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

const model = `
import { IsEmail, IsNotEmpty, Min, ValidateBy, ValidateIf } from 'class-validator'
import { ViewModelBase } from 'dotwire'
const IsFree = () => ValidateBy({
  name: 'isFree',
  validator: { validate: async (name) => name !== 'root', defaultMessage: () => 'Taken' },
})
export class Guest { @IsNotEmpty({ message: 'Guest needed' }) name = '' }
export class Signup extends ViewModelBase {
  @IsNotEmpty({ message: 'Name needed' }) @IsFree() name = ''
  @IsEmail({}, { message: 'Email needed' }) email = ''
  isCompany = false
  @ValidateIf((it: Signup) => it.isCompany) @IsNotEmpty({ message: 'Company needed' }) company = ''
  guests = [new Guest()]
  @Min(1, { message: 'Seats needed' }) seats = 0
  @IsNotEmpty({ message: 'Note needed' }) note = ''
  showsNote = false
  index = 0
  changes = 0
  saved = ''
  isAdmin = false
  save() { this.saved = [this.name, this.email, this.guests[0]!.name, this.seats].join() }
  warn() { this.addModelError((it) => it.email, 'Bounced') }
  jump() { this.index = 4 }
}
export class Row { @IsNotEmpty({ message: 'Text needed' }) text = '' }
export class Rows { rows = [new Row()]; start = 1; add() { this.rows.push(new Row()) } }`

const field = (name) =>
  `<p><label>${name} <dot:TextBox id="${name}" class="dotwire-input" Text={value: ${name}} /></label>
  <dot:Validator class="error" Value={value: ${name}} /></p>`
const document = (viewModel, body) =>
  `@viewModel ${viewModel}\n<html lang="en"><head><title>Steps</title></head><body>${body}</body></html>`

const app = useApp({
  'app/model.ts': model,
  'views/index.dothtml': document(
    'Signup',
    `<dot:Stepper ActiveIndex={value: index} Finish={command: save()} FinishText="Sign up"
        Changed={command: changes += 1}>
      <dot:Step Title="Account">${field('name')}${field('email')}
        <dot:CheckBox id="isCompany" Text="Company" Checked={value: isCompany} />
        <div Visible={value: showsNote}>${field('note')}</div>
      </dot:Step>
      <dot:Step Title="Company" Visible={value: isCompany}>${field('company')}</dot:Step>
      <dot:Step Title="Secret" Visible={resource: isAdmin}>For admins</dot:Step>
      <dot:Step Title="Guests">
        <dot:Repeater DataSource={value: guests}>
          <dot:TextBox class="guest" aria-label="Guest" Text={value: name} />
        </dot:Repeater>
      </dot:Step>
      <dot:Step Title="Seats">${field('seats')}</dot:Step>
      <dot:Step Title="Never" Visible="false" />
    </dot:Stepper>
    <dot:Button id="save" Text="Save" Click={command: save()} />
    <dot:Button id="warn" Text="Warn" Click={command: warn()} Validation.Enabled="false" />
    <dot:Button id="jump" Text="Jump" Click={command: jump()} Validation.Enabled="false" />
    <dot:Button id="reveal" Text="Reveal" Click={staticCommand: showsNote = true} />
    <dot:ValidationSummary id="summary" />
    <p id="saved">{{value: saved}}</p><p id="index">{{value: index}}/{{value: changes}}</p>`,
  ),
  'views/rows.dothtml': document(
    'Rows',
    `<dot:Repeater DataSource={value: rows}>
      <dot:Stepper>
        <dot:Step Title="One"><dot:TextBox aria-label="Text" Text={value: text} /></dot:Step>
        <dot:Step Title="Two" />
      </dot:Stepper>
    </dot:Repeater>
    <dot:Stepper id="free" ActiveIndex={resource: start} Validation.Enabled="false">
      <dot:Step Title="A" />
      <dot:Step Title="B"><dot:TextBox aria-label="First" Text={value: rows[0].text} /></dot:Step>
      <dot:Step Title="C" />
    </dot:Stepper>
    <dot:Button id="add" Text="Add" Click={command: add()} Validation.Enabled="false" />`,
  ),
})
const open = useBrowser()

const HEADING = '.dotwire-step:not([hidden]) > h2'
const press = (within, name) => within.getByRole('button', { name, exact: true }).click()
const focused = (page) =>
  expect.poll(() =>
    page.evaluate(() => {
      const { id, className, textContent } = document.activeElement
      return id || className || textContent
    }),
  )
async function fillAccount(page) {
  await page.fill('#name', 'ada')
  await page.fill('#email', 'ada@example.com')
}

test('the server renders the first step, and the script adopts it', async () => {
  expect((await Session.open(app.url)).html).not.toMatch(/Secret|For admins|Never/)
  const page = await open(app.url, { holdsScripts: true })
  await page.texts('.dotwire-step-list li').toEqual(['Account', 'Guests', 'Seats'])
  await page.texts('[aria-current=step]').toEqual(['Account'])
  await page
    .texts('.dotwire-stepper :is(h2, button:enabled):visible')
    .toEqual(['Account', 'Account', 'Next'])
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])
  expect(await seriousViolations(page)).toEqual([])
})

test("Next validates the open step's fields by all their rules, and no others", async () => {
  const page = await open(app.url)
  await press(page, 'Next')
  await page.texts('#summary li').toEqual(['Name needed', 'Email needed'])
  await focused(page).toBe('name')
  expect(page.posts).toEqual([])

  await fillAccount(page)
  await page.fill('#name', 'root')
  await press(page, 'Next')
  await page.texts('#summary li').toEqual(['Taken'])
  await page.texts(HEADING).toEqual(['Account'])
  await focused(page).toBe('name')

  await page.fill('#name', 'ada')
  const release = await page.holdAnswers()
  await page.getByRole('button', { name: 'Next' }).dblclick()
  release()
  await focused(page).toBe('Guests')
  await page.text('#index').toBe('3/1')
  await page.texts('#summary li').toEqual([])

  // An input counts without a Validator, and in a row.
  await press(page, 'Next')
  await page.texts('#summary li').toEqual(['Guest needed'])
  await focused(page).toBe('guest')
  await page.fill('.guest', 'Bo')
  await press(page, 'Next')
  await page.texts('.dotwire-step-buttons :visible').toEqual(['Back', 'Sign up'])
  expect(await seriousViolations(page)).toEqual([])

  // Unreadable text in a later step holds up only that step, and is kept.
  await page.fill('#seats', 'many')
  await press(page, 'Account')
  await focused(page).toBe('Account')
  await page.fill('#name', 'root')
  await press(page, 'Seats')
  await page.texts('#summary li').toEqual(['Taken'])
  await page.fill('#name', 'ada')
  await press(page, 'Seats')
  await focused(page).toBe('Seats')
  await page.value('#seats').toBe('many')

  // Finish validates all, also the field that no step shows yet.
  await page.fill('#seats', '2')
  await press(page, 'Sign up')
  await page.texts('#summary li').toEqual(['Note needed'])
  await page.texts(HEADING).toEqual(['Account'])
  await press(page, 'Reveal')
  await press(page, 'Next')
  await focused(page).toBe('note')
  await page.fill('#note', 'x')
  await press(page, 'Seats')
  await press(page, 'Sign up')
  await page.text('#saved').toBe('ada,ada@example.com,Bo,2')
})

test('steps come and go, follow the server, and open for the errors of any command', async () => {
  const page = await open(app.url)
  await fillAccount(page)
  await page.check('#isCompany')
  await page.texts('.dotwire-step-list li').toEqual(['Account', 'Company', 'Guests', 'Seats'])
  await page.texts(HEADING).toEqual(['Account'])
  await press(page, 'Next')
  await focused(page).toBe('Company')
  await press(page, 'Next')
  await page.texts('#summary li').toEqual(['Company needed'])
  await press(page, 'Back')
  await page.value('#name').toBe('ada')
  await page.uncheck('#isCompany')

  await press(page, 'Save')
  await page.texts(HEADING).toEqual(['Guests'])
  await focused(page).toBe('guest')

  await press(page, 'Jump')
  await page.texts(HEADING).toEqual(['Seats'])
  await focused(page).toBe('jump')

  // This error does not stop its command.
  await press(page, 'Warn')
  await page.texts('.error:visible').toEqual(['Bounced'])
  await focused(page).toBe('email')
})

test('each row has its own step, and validation can be off', async () => {
  const page = await open(`${app.url}/rows`)
  await press(page, 'Add')
  await page.texts(HEADING).toEqual(['One', 'One', 'B'])
  const [first, second, free] = await page.locator('.dotwire-stepper').all()
  await second.getByLabel('Text').fill('x')
  await press(second, 'Next')
  await page.texts(HEADING).toEqual(['One', 'Two', 'B'])
  await press(free, 'Next')
  await page.texts(HEADING).toEqual(['One', 'Two', 'C'])
  await press(first, 'Next')
  await expect.poll(() => first.locator('input:focus').count()).toBe(1)
  await page.texts('[aria-current=step]').toContain('One')
})

test('mistakes are reported', async () => {
  const found = await diagnosticsOf({
    'app/model.ts': model,
    'views/index.dothtml': `@viewModel Signup
<dot:Stepper />
<dot:Stepper><dot:Step Title="A" Visible="true" IncludeInPage="true" /></dot:Stepper>
<dot:Step Title="A" />`,
  })
  expect(found.map(({ line, message }) => [line, message])).toEqual([
    [2, expect.stringContaining('has no steps')],
    [3, expect.stringContaining('both Visible and IncludeInPage')],
    [4, expect.stringContaining('dot:Step')],
  ])
})
