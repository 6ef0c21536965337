import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

const model = `
import { DateOnly, NotBefore } from 'dotwire'
export enum Size { Small, Medium, Large }
export class Line { constructor(public cityId: number | null = null) {} }
export class Model {
  size = Size.Medium
  cities = [{ id: 1, name: 'Brno' }, { id: 2, name: 'Graz <A>' }]
  lines = [new Line(1), new Line()]
  color: string | null = '#ff0000'
  rgb = ''
  from: DateOnly | null = new DateOnly(2024, 3, 10)
  @NotBefore('from') to: DateOnly | null = new DateOnly(2024, 3, 12)
  span: { start: Date; end: Date | null } = { start: new Date('2024-03-10T15:30Z'), end: null }
  isEnabled = true
  changes = 0
  seen = ''
  report(names: string) {
    this.seen = JSON.stringify(names.split(' ').map((name) => Reflect.get(this, name)))
  }
  change() {
    this.size = Size.Small
    this.cities.push({ id: 3, name: 'Pécs' })
    this.lines.push(new Line(3))
    this.color = 'rgb(0, 0, 255)'
    this.to = new DateOnly(2024, 4, 1)
  }
}`
const counted = 'Changed={staticCommand: changes += 1}'
const view = (names, body) => `@viewModel Model
<html lang="en"><head><title>Editors</title></head><body>
<div FormControls.Enabled={value: isEnabled}>${body}</div>
<dot:Button id="report" Text="Report" Click={command: report('${names}')} />
<dot:Button id="change" Text="Change" Click={command: change()} Validation.Enabled="false" />
<dot:Button id="disable" Text="Disable" Click={staticCommand: isEnabled = false} />
<dot:ValidationSummary id="summary" />
<p id="seen">{{value: seen}}</p><p id="changes">{{value: changes}}</p></body></html>`

const app = useApp({
  'app/model.ts': model,
  'views/radio.dothtml': view(
    'size lines',
    `<dot:RadioGroup ID="size" aria-label="Size" aria-required="true" SelectedValue={value: size} ${counted}>
      <dot:SelectorItem Value="Small" /><dot:SelectorItem Value="Medium" /><dot:SelectorItem Value="Large" Text="Big" />
    </dot:RadioGroup>
    <dot:Repeater DataSource={value: lines}>
      <dot:RadioGroup aria-label="City" SelectedValue={value: cityId} DataSource={value: _root.cities}
        ItemTextBinding={value: name} ItemValueBinding={value: id} EmptyItemText="None" />
    </dot:Repeater>`,
  ),
  'views/color.dothtml': view(
    'color rgb',
    `<label for="color">Color</label><dot:ColorPicker ID="color" Color={value: color} ${counted} />
    <dot:ColorPicker ID="rgb" aria-label="Rgb" Color={value: rgb} Format="Rgb" />`,
  ),
  'views/range.dothtml': view(
    'from to span',
    `<span id="label">Stay</span>
    <dot:DateRangePicker ID="stay" aria-labelledby="label" aria-required="true" Start={value: from} End={value: to} ${counted} />
    <label for="span">Span</label>
    <dot:DateRangePicker ID="span" Start={value: span.start} End={value: span.end} ShowErrorMessageText="false" />
    <dot:Validator id="spanError" Value={value: span.end} />`,
  ),
  'views/rule.dothtml': view('to', '<dot:TextBox id="to" Type="Date" Text={value: to} />'),
})
const open = useBrowser()

async function expectReport(page, ...values) {
  await page.click('#report')
  await page.text('#seen').toBe(JSON.stringify(values))
}

test('RadioGroup', async () => {
  const page = await open(`${app.url}/radio`, { holdsScripts: true })
  const checked = () => page.texts('label:has(:checked)')
  await checked().toEqual(['Medium', 'Brno', 'None'])
  await page.getByLabel('Small').check()
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])
  await checked().toEqual(['Small', 'Brno', 'None'])
  expect(await seriousViolations(page)).toEqual([])

  await page.getByLabel('Small').press('ArrowUp')
  await checked().toEqual(['Big', 'Brno', 'None'])
  await page.keyboard.press('Tab')
  await page.keyboard.press('ArrowDown')
  await checked().toEqual(['Big', 'Graz <A>', 'None'])
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Tab')
  await page.keyboard.press('ArrowDown')
  await expectReport(page, 2, [{ cityId: null }, { cityId: 1 }])

  await page.click('#change')
  await checked().toEqual(['Small', 'None', 'Brno', 'Pécs'])
  await page.getByLabel('Pécs').last().press('ArrowUp')
  await page.getByLabel('None').first().press('ArrowUp')
  await checked().toEqual(['Small', 'Pécs', 'Brno', 'Graz <A>'])
  await page.text('#changes').toBe('1')
  await page.click('#disable')
  await expect.poll(() => page.locator('[type=radio]:enabled').count()).toBe(0)
})

test('ColorPicker', async () => {
  const page = await open(`${app.url}/color`, { holdsScripts: true })
  const swatch = (id) => `[type=color]:has(+ #${id})`
  await page.value(swatch('color')).toBe('#ff0000')
  expect(await page.locator(`${swatch('rgb')}[data-empty]`).count()).toBe(1)
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])
  expect(await seriousViolations(page)).toEqual([])
  await expectReport(page, '#ff0000', '')

  await page.fill('#color', 'RGB(1 2, 255)')
  await page.value(swatch('color')).toBe('#0102ff')
  await page.fill(swatch('rgb'), '#102030')
  await expectReport(page, '#0102ff', 'rgb(16, 32, 48)')
  await page.value('#color').toBe('#0102ff')

  for (const text of ['reddish', '#12345', 'rgb(256, 0, 0)']) {
    await page.fill('#color', text)
    await page.click('#report')
    await page.text('#summary').toMatch(/^Enter a color/)
    await page.value('#color[aria-invalid=true]').toBe(text)
  }
  expect(page.posts).toHaveLength(2)
  await page.fill(swatch('color'), '#00ff00')
  await page.text('#summary').toBe('')
  await page.text('#changes').toBe('5')
  await page.fill('#rgb', ' #F0a ')
  await expectReport(page, '#00ff00', 'rgb(255, 0, 170)')

  await page.fill('#color', '')
  await page.fill('#rgb', '')
  await expectReport(page, null, '')
  await page.click('#change')
  await page.value(`${swatch('color')}:not([data-empty])`).toBe('#0000ff')
})

test('DateRangePicker', async () => {
  const page = await open(`${app.url}/range`, { holdsScripts: true })
  const stay = page.getByRole('group', { name: 'Stay' })
  const to = stay.getByLabel('To', { exact: true })
  expect(await to.inputValue()).toBe('2024-03-12')
  await page.value('#stay').toBe('2024-03-10')
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])

  const message = 'The end must not be before the start.'
  await to.fill('2024-03-09')
  await page.text('[role=group] [aria-live]').toBe(message)
  expect(await to.getAttribute('aria-invalid')).toBe('true')
  expect(await seriousViolations(page)).toEqual([])
  await page.click('#report')
  await page.texts('#summary li').toEqual([message])
  expect(page.posts).toEqual([])

  // Either end can put it right.
  await page.fill('#stay', '2024-03-09')
  await page.text('[role=group] [aria-live]').toBe('')
  await page.texts('#summary li').toEqual([])
  await page.text('#changes').toBe('2')

  const end = page.getByRole('group', { name: 'Span' }).getByLabel('To', { exact: true })
  await end.fill('2024-03-01')
  await page.text('#spanError').toBe(message)
  await end.fill('2024-03-10')
  const instant = '2024-03-10T15:30:00.000Z'
  await expectReport(page, '2024-03-09', '2024-03-09', { start: instant, end: instant })

  await to.fill('2024-01-01')
  await page.click('#change')
  await expect.poll(() => to.inputValue()).toBe('2024-04-01')
  await page.fill('#stay', '')
  await expectReport(page, null, '2024-04-01', { start: instant, end: instant })
})

test('@NotBefore gives one verdict on both sides', async () => {
  const message = 'to must not be before from'
  const session = await Session.open(`${app.url}/rule`)
  const post = (to) => session.command("report('to')", { state: { ...session.state, to } })
  expect((await post('2024-03-09')).invalid).toEqual([{ path: ['to'], message }])
  expect(await post('2024-03-10')).toHaveProperty('stateId')
  expect(await post(null)).toHaveProperty('stateId')

  const page = await open(`${app.url}/rule`)
  await page.fill('#to', '2024-03-09')
  await page.click('#report')
  await page.texts('#summary li').toEqual([message])
  expect(page.posts).toEqual([])
  await page.fill('#to', '2024-03-10')
  await expectReport(page, '2024-03-10')
})

test('mistakes are reported', async () => {
  const mistakes = {
    '<dot:RadioGroup SelectedValue={value: size} />': 'one source of options',
    '<dot:RadioGroup SelectedValue={value: size}><dot:SelectorItem Value="Huge" /></dot:RadioGroup>':
      'does not fit',
    '<dot:ColorPicker Color={value: changes} />': 'cannot hold a colour',
    '<dot:ColorPicker Color="#fff" />': 'needs a value binding',
    '<dot:DateRangePicker Start={value: seen} End={value: to} />': 'a date input cannot hold',
    '<dot:DateRangePicker Start={value: from} End={value: span.end} />': 'but End is of type',
  }
  const found = await diagnosticsOf({
    'app/model.ts': model,
    'views/index.dothtml': ['@viewModel Model', ...Object.keys(mistakes)].join('\n'),
  })
  expect(found.map(({ line, message }) => [line, message])).toEqual(
    Object.values(mistakes).map((text, index) => [index + 2, expect.stringContaining(text)]),
  )
})
