import { expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const stepper = `
<dot:Stepper Finish={command: save()} Validation.OnBlur="true">
  <dot:Step Title="Room">
    <dot:RadioGroup aria-label="Room" SelectedValue={value: room} DataSource={value: rooms} />
    <dot:ColorPicker aria-label="Paint" Color={value: color} />
  </dot:Step>
  <dot:Step Title="Stay">
    <dot:DateRangePicker aria-label="Stay" Start={value: from} End={value: to} />
  </dot:Step>
</dot:Stepper>`
const inMaster = (content) => `@viewModel Booking
@masterPage views/spa.dotmaster
<dot:Content ContentPlaceHolderID="Main">${content}</dot:Content>`

const app = useApp({
  'app/booking.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { DateOnly } from 'dotwire'
    export class Booking {
      rooms = ['Single', 'Double']
      @IsNotEmpty({ message: 'Room needed' }) room: string | null = null
      color: string | null = null
      from: DateOnly | null = null
      to: DateOnly | null = null
      isOpen = false
      hasStepper = true
      saved = ''
      save() { this.saved = [this.room, this.color, this.from, this.to].join(' ') }
    }`,
  'views/spa.dotmaster': `@viewModel Booking
    <html><head></head><body><dot:SpaContentPlaceHolder ID="Main" /></body></html>`,
  'views/index.dothtml': inMaster('<dot:RouteLink RouteName="dialog" Text="Book" />'),
  'views/dialog.dothtml': inMaster(`
    <dot:Button Text="Open" Click={staticCommand: isOpen = true} />
    <dot:ModalDialog Open={value: isOpen}>
      <div IncludeInPage={value: hasStepper}>${stepper}</div>
      <dot:Button Text="Remove" Click={staticCommand: hasStepper = false} />
      <dot:Button Text="Save" Click={command: save()} />
      <dot:ValidationSummary id="summary" /><p id="saved">{{value: saved}}</p>
    </dot:ModalDialog>`),
  'views/plain.dothtml': `@viewModel Booking\n${stepper}<p>{{value: saved}}</p>`,
})
const open = useBrowser()

test('they work in a dialog after SPA navigation, and leave no error behind', async () => {
  const page = await open(app.url)
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  await page.getByRole('link').click()
  await press('Open')
  await press('Next')
  await page.texts('#summary li').toEqual(['Room needed'])
  await page.texts('[role=radiogroup][aria-invalid=true] label:has(:focus)').toEqual(['Single'])
  await page.keyboard.press('ArrowDown')
  await page.getByLabel('Paint').fill('#ABC')
  await press('Next')

  await page.getByLabel('From').fill('2024-03-10')
  await page.getByLabel('To').fill('2024-03-02')
  await page.getByLabel('To').fill('2024-03-01')
  await page.texts('#summary li').toEqual(['The end must not be before the start.'])
  await press('Back')
  await press('Save')
  await page.value('input:focus').toBe('2024-03-01')

  await press('Remove')
  await press('Save')
  await page.text('#saved').toBe('Double #aabbcc 2024-03-10 2024-03-01')
})

test('they work in dotwire/testing', async () => {
  const running = await startApp(app.root)
  try {
    const page = await openPage(running, '/plain')
    await page.click('Next')
    expect(page.errors).toEqual({ room: 'Room needed' })
    await page.check('Double')
    await page.type('Paint', '#abc')
    await page.click('Next')
    await page.type('From', '2024-03-10')
    await page.type('To', '2024-03-12')
    await page.click('Finish')
    expect(page.text('p')).toBe('Double #aabbcc 2024-03-10 2024-03-12')
  } finally {
    await running.close()
  }
})
