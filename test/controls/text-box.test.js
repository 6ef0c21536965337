import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

// id, member, attributes, shown at first, typed, shown then, as the server then has it
const CASES = [
  ['text', 'text', '', 'a "b" <c>', ' x ', ' x ', ' x '],
  ['lines', 'lines', 'Type="MultiLine"', '\none\n</textarea>', 'a\nb', 'a\nb', 'a\nb'],
  ['password', 'text', 'Type="Password"', 'a "b" <c>', 'pw', 'pw', 'pw'],
  ['tel', 'text', 'Type="Telephone"', 'a "b" <c>', '+420', '+420', '+420'],
  ['plain-tel', 'text', 'type="tel"', 'a "b" <c>', '1', '1', '1'],
  ['url', 'text', 'Type="Url"', 'a "b" <c>', 'no url', 'no url', 'no url'],
  ['email', 'text', 'Type="Email"', 'a "b" <c>', 'a@b', 'a@b', 'a@b'],
  ['search', 'text', 'Type="Search"', 'a "b" <c>', '', '', ''],
  ['color', 'color', 'Type="Color"', '#112233', '#ff0000', '#ff0000', '#ff0000'],
  ['number', 'number', '', '1234,5', '-0,25', '-0,25', '-0.25'],
  ['n2', 'number', 'FormatString="n2"', '1 234,50', '9 876,5', '9 876,50', '9876.5'],
  ['no-format', 'number', 'FormatString="{value: noFormat}"', '1234,5', '0,5', '0,5', '0.5'],
  ['money', 'number', 'FormatString="c"', '1 234,50 Kč', '5', '5,00 Kč', '5'],
  ['percent', 'share', 'FormatString="p0"', '25 %', '7 %', '7 %', '0.07'],
  ['native', 'number', 'Type="Number"', '1234.5', '2.5', '2.5', '2.5'],
  ['plain-native', 'number', 'type="number"', '1234.5', '2.5', '2.5', '2.5'],
  [
    'big',
    'big',
    '',
    '9007199254740993',
    '9007199254740995',
    '9007199254740995',
    '9007199254740995',
  ],
  [
    'native-big',
    'big',
    'Type="Number"',
    '9007199254740993',
    '-9007199254740995',
    '-9007199254740995',
    '-9007199254740995',
  ],
  [
    'decimal',
    'decimal',
    '',
    '0,1',
    '12345678901234567,89',
    '12345678901234567,89',
    '12345678901234567.89',
  ],
  ['native-decimal', 'decimal', 'Type="Number"', '0.1', '0.30', '0.3', '0.3'],
  [
    'instant',
    'instant',
    'FormatString="d.M.yyyy H:mm"',
    '1.2.2024 0:30',
    '1.7.2024 12:00',
    '1.7.2024 12:00',
    '2024-07-01T10:00:00.000Z',
  ],
  [
    'instant-date',
    'instant',
    'Type="Date"',
    '2024-02-01',
    '2024-07-01',
    '2024-07-01',
    '2024-06-30T22:30:00.000Z',
  ],
  ['instant-time', 'instant', 'Type="Time"', '00:30', '08:00', '08:00', '2024-02-01T07:00:00.000Z'],
  [
    'local',
    'instant',
    'Type="DateTimeLocal"',
    '2024-02-01T00:30',
    '2024-07-01T12:00',
    '2024-07-01T12:00',
    '2024-07-01T10:00:00.000Z',
  ],
  [
    'plain-local',
    'instant',
    'type="datetime-local"',
    '2024-02-01T00:30',
    '2024-03-31T02:30',
    '2024-03-31T02:30',
    '2024-03-31T01:30:00.000Z',
  ],
  ['day', 'day', 'FormatString="dd.MM.yyyy"', '29.02.2024', '1.3.2025', '01.03.2025', '2025-03-01'],
  ['native-day', 'day', 'Type="Date"', '2024-02-29', '2025-01-01', '2025-01-01', '2025-01-01'],
  ['plain-day', 'day', 'type="date"', '2024-02-29', '2025-01-01', '2025-01-01', '2025-01-01'],
  ['month', 'day', 'Type="Month"', '2024-02', '2025-03', '2025-03', '2025-03-01'],
  ['time', 'time', 'FormatString="H:mm"', '9:05', '23:59', '23:59', '23:59:00'],
  ['native-time', 'time', 'Type="Time"', '09:05', '00:00', '00:00', '00:00:00'],
  ['nullable', 'nullable', '', '1', ' ', '', 'null'],
  ['optional', 'optional', 'Type="Date"', '2024-02-29', '', '', 'undefined'],
]

const app = useApp({
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
export default defineApp({ culture: 'cs-CZ', timeZone: 'Europe/Prague' })`,
  'models.ts': `
import { DateOnly, Decimal, TimeOnly } from 'dotwire'
export class Values {
  text = 'a "b" <c>'
  lines = '\\none\\n</textarea>'
  color = '#112233'
  number = 1234.5
  share = 0.25
  noFormat: string | null = null
  big = 9007199254740993n
  decimal = new Decimal('0.1')
  instant = new Date('2024-01-31T23:30:00Z')
  day = new DateOnly(2024, 2, 29)
  time = new TimeOnly(9, 5)
  nullable: number | null = 1
  optional?: DateOnly = new DateOnly(2024, 2, 29)
  member = 'number'
  seen = ''
  reset() { Object.assign(this, new Values()) }
  report() {
    const value = (this as Record<string, unknown>)[this.member]
    this.seen = JSON.stringify(value instanceof Date ? value.toISOString() : String(value))
  }
}
export class Typing {
  text = 'start'
  amount = 1.5
  format = 'n1'
  isOn = true
  words = ['a', 'b']
  log: string[] = []
  note(what: string) { this.log.push(what) }
}`,
  'views/values.dothtml': `@viewModel Values
${CASES.map(([id, member, attributes]) => `<dot:TextBox id="${id}" Text={value: ${member}} ${attributes} />`).join('\n')}
<dot:TextBox id="member" Text={value: member} />
<dot:Button id="report" Text="Report" Click={command: report()} />
<dot:Button id="reset" Text="Reset" Click={command: reset()} />
<dot:ValidationSummary id="summary" />
<pre id="seen">{{value: seen}}</pre>`,
  'views/typing.dothtml': `@viewModel Typing
<dot:TextBox id="lazy" Text={value: text} Changed={command: note('changed ' + text)} />
<dot:TextBox id="eager" Text={value: text} UpdateTextOnInput />
<dot:TextBox id="amount" Text={value: amount} FormatString={value: format} UpdateTextOnInput />
<dot:TextBox id="selecting" Text={value: text} SelectAllOnFocus Enabled={value: isOn} />
<dot:TextBox id="fixed" Text={resource: text} />
<dot:Repeater id="words" DataSource={value: words}>
  <dot:TextBox Text={value: _this} TextInput={command: _root.note(_this)} />
</dot:Repeater>
<dot:Button id="switch" Text="x" Click={staticCommand: format = 'n3'; isOn = false} />
<dot:Button id="save" Text="x" Click={command: note('saved ' + text)} />
<p id="echo">{{value: text}}</p><p id="log">{{value: log.join(', ')}}</p>`,
})
const open = useBrowser()
const elsewhere = { timezoneId: 'America/Los_Angeles', locale: 'en-US' }
const spaced = (text) => text.replace(/[\u00a0\u202f]/g, ' ')

describe('in Czech, in Prague, for a browser that is elsewhere', () => {
  test.each([false, true])('each input shows its value (script: %s)', async (javaScriptEnabled) => {
    const page = await open(`${app.url}/values`, { ...elsewhere, javaScriptEnabled })
    const shown = {}
    for (const [id] of CASES) shown[id] = spaced(await page.inputValue(`#${id}`))
    expect(shown).toEqual(Object.fromEntries(CASES.map(([id, , , first]) => [id, first])))
  })

  test('each Type gives its input', async () => {
    const page = await open(`${app.url}/values`)
    const types = await page.$$eval('input, textarea', (all) => all.map(({ type }) => type))
    expect([...new Set(types)].join(' ')).toBe(
      'text textarea password tel url email search color number date time datetime-local month button',
    )
  })

  test('each input’s text is read, shown again and sent', async () => {
    const page = await open(`${app.url}/values`, elsewhere)
    for (const [id, member, , , typed, shown, seen] of CASES) {
      await page.fill(`#${id}`, typed)
      await page.fill('#member', member)
      await page.dispatchEvent('#report', 'click')
      await expect.poll(() => page.textContent('#seen'), { message: id }).toBe(JSON.stringify(seen))
      expect(spaced(await page.inputValue(`#${id}`)), id).toBe(shown)
      await page.dispatchEvent('#reset', 'click')
      await page.text('#seen').toBe('')
    }
  })

  test('inputs that nobody touched change nothing, whatever they round away', async () => {
    const page = await open(`${app.url}/values`, elsewhere)
    for (const [id] of CASES) await page.focus(`#${id}`)
    await page.click('#report')
    await page.text('#seen').toBe('"1234.5"')
    expect(JSON.parse(page.posts[0]).patch).toBeUndefined()
  })

  test.each([
    ['number', '12abc', 'Enter a number.', '1'],
    ['number', '', 'Enter a number.', '1'],
    ['native', '1e', 'Enter a number.', '1'],
    ['nullable', 'x', 'Enter a number.', '1'],
    ['big', '1,5', 'Enter a whole number.', '1'],
    ['decimal', '1,2,3', 'Enter a number.', '1'],
    ['day', '30.2.2024', 'Enter a valid date.', '1.1.2024'],
    ['time', '25:00', 'Enter a valid time.', '1:00'],
  ])('in %s, "%s" blocks saving until it is corrected', async (id, typed, message, corrected) => {
    const page = await open(`${app.url}/values`, elsewhere)
    await page.fill(`#${id}`, '')
    await page.keyboard.type(typed)
    await page.click('#report')
    await page.texts('#summary li').toEqual([message])
    expect(page.posts).toEqual([])

    await page.fill(`#${id}`, corrected)
    await page.click('#report')
    await page.text('#seen').not.toBe('')
    await page.texts('#summary li').toEqual([])
  })

  test('a half-erased native date is an error, and not an empty value', async () => {
    const page = await open(`${app.url}/values`, elsewhere)
    await page.press('#optional', 'Backspace')
    await page.click('#report')
    await page.texts('#summary li').toEqual(['Enter a valid date.'])
    expect(page.posts).toEqual([])
  })

  test('a half-filled native date is an error too, though it raises no input event', async () => {
    const page = await open(`${app.url}/values`, elsewhere)
    await page.fill('#optional', '')
    await page.focus('#member')
    await page.press('#optional', '1')
    await page.click('#report')
    await page.texts('#summary li').toEqual(['Enter a valid date.'])
    expect(page.posts).toEqual([])
  })
})

describe('typing', () => {
  const typing = (options) => open(`${app.url}/typing`, options)

  test('is stored on leaving, and then Changed runs once', async () => {
    const page = await typing()
    await page.fill('#lazy', 'new')
    await page.text('#echo').toBe('start')
    await page.keyboard.press('Tab')
    await page.text('#log').toBe('changed new')
    await page.value('#eager').toBe('new')
    await page.value('#fixed').toBe('start')
    expect(page.posts).toHaveLength(1)
  })

  test('is stored at once with UpdateTextOnInput, and formatted only on leaving', async () => {
    const page = await typing()
    await page.fill('#eager', 'new')
    await page.text('#echo').toBe('new')
    await page.fill('#amount', '')
    await page.keyboard.type('-12,')
    await page.value('#amount').toBe('-12,')
    await page.keyboard.press('Tab')
    await page.value('#amount').toBe('-12,0')
  })

  test('in a row of scalars runs TextInput with the latest text', async () => {
    const page = await typing()
    const release = await page.holdAnswers()
    await page.locator('#words input').last().pressSequentially('123')
    release()
    await page.text('#log').toBe('1b, 123b')
  })

  test('before the script has loaded is kept and sent', async () => {
    const page = await typing({ holdsScripts: true })
    await page.fill('#lazy', 'early')
    await page.fill('#words input:last-of-type', 'bird')
    await page.loadScripts()
    await page.text('#echo').toBe('early')
    await page.click('#save')
    await page.text('#log').toContain('saved early')
    await page.value('#words input:last-of-type').toBe('bird')
    expect(page.posts.join()).toContain('bird')
  })

  test('FormatString and Enabled follow the state, and SelectAllOnFocus selects', async () => {
    const page = await typing()
    await page.click('#selecting')
    await page.keyboard.type('all')
    await page.value('#selecting').toBe('all')
    await page.click('#switch')
    await page.value('#amount').toBe('1,500')
    expect(await page.isDisabled('#selecting')).toBe(true)
  })
})
