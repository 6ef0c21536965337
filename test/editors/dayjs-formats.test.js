import dayjs from 'dayjs'
import localizedFormat from 'dayjs/plugin/localizedFormat.js'
import utc from 'dayjs/plugin/utc.js'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatProblem } from '../../src/common/format/check-format.js'
import { formatDayjs } from '../../src/common/format/dayjs.js'
import { DateOnly } from '../../src/common/values/date-only.js'
import { TimeOnly } from '../../src/common/values/time-only.js'
import { localeOf } from '../../src/server/cultures/locales.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

dayjs.extend(localizedFormat)
dayjs.extend(utc)

const CORE = 'YY YYYY M MM MMM MMMM D DD d dd ddd dddd H HH h hh m mm s ss SSS Z ZZ A a'.split(' ')
const LOCALIZED = 'LT LTS L LL LLL LLLL l ll lll llll'.split(' ')
const TEXTS = [' ', ':', '/', 'T', "'", '"', '\\', '%', '$&', ']', 'ž😀', '[at LT]', "[d'y]", '\n']
const friday = new Date('2024-01-05T15:04:09.070Z')

test('for en-US the results are those of Day.js', () => {
  // Day.js expands a localized token as text, so one that touches another token changes that too.
  const pieces = fc.constantFrom(...CORE, ...TEXTS, ...LOCALIZED.map((token) => ` ${token},`))
  const formats = fc.array(pieces, { minLength: 1, maxLength: 8 }).map((all) => all.join(''))
  const dates = fc.date({ min: new Date('1990'), max: new Date('2100'), noInvalidDate: true })
  const zones = fc.constantFrom(['UTC', 0], ['Asia/Kathmandu', 345], ['America/Phoenix', -420])
  const property = fc.property(formats, dates, zones, (format, date, [zone, offset]) => {
    // Shifted by hand, since `utcOffset()` goes through the machine's own zone.
    const expected = Object.assign(dayjs.utc(+date + offset * 60_000), { utcOffset: () => offset })
    expect(formatDayjs(localeOf('en-US', zone), date, `dayjs:${format}`)).toBe(
      expected.format(format),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test.each([
  ['cs-CZ', 'LL', friday, '5. ledna 2024'],
  ['cs-CZ', 'MMMM|D. MMMM', new DateOnly(2024, 1, 5), 'ledna|5. ledna'],
  ['cs-CZ', 'MMMM YYYY', friday, 'leden 2024'],
  ['de-DE', 'L l LLLL', friday, '05.01.2024 5.1.2024 Freitag, 5. Januar 2024 16:04'],
  ['da-DK', 'LL', friday, '5. januar 2024'],
  ['hu-HU', 'LL', friday, '2024. január 5.'],
  ['ja-JP', 'LLL', friday, '2024年1月5日 16:04'],
  ['tr-TR', 'LL', friday, '5 Ocak 2024'],
  ['pt-BR', 'dd', new DateOnly(2024, 1, 4), 'qui.'],
  ['en-US', 'HH Z', new Date('2024-07-01T00:00Z'), '02 +02:00'],
  ['en-US', 'LTS a', new TimeOnly(15, 4, 9), '3:04:09 PM pm'],
  ['en-US', 'll', null, ''],
  ['en-US', 'll', new Date(NaN), ''],
])('%s shows %s', (culture, format, value, expected) => {
  expect(formatDayjs(localeOf(culture, 'Europe/Prague'), value, `dayjs:${format}`)).toBe(expected)
})

test('every token passes the check', () => {
  const formats = [...CORE, ...LOCALIZED, 'YYYY-MM-DDTHH:mm [o’clock]']
  expect(formats.flatMap((format) => formatProblem('date', `dayjs:${format}`) ?? [])).toEqual([])
})

test.each([
  ['date', 'yyyy-MM', 'The year is YYYY'],
  ['date', 'Do MMMM', '"o" in'],
  ['date', 'DDD', 'too long'],
  ['date', '[at HH', 'never closed'],
  ['date', 'YYYY-mm-DD', 'm is the minute'],
  ['date', 'HH:MM', 'M is the month'],
  ['date', '', 'no Day.js token'],
  ['dateOnly', 'lll', 'a DateOnly does not have'],
  ['timeOnly', 'LT Z', 'a TimeOnly does not have'],
  ['number', 'll', 'not for a number'],
])('a %s refuses %s', (kind, format, reason) => {
  expect(formatProblem(kind, `dayjs:${format}`)).toContain(reason)
})

describe('in a view', () => {
  const model = `
    import { GridViewDataSet } from 'dotwire'
    export class Row { id = 1; at = new Date('${friday.toISOString()}') }
    export class Model extends Row {
      format = 'dayjs:YYYY'
      rows = [new Row()]
      edited = new GridViewDataSet<Row>()
      load() {
        this.edited.items = [new Row()]
        Object.assign(this.edited.rowEditOptions, { primaryKeyPropertyName: 'id', editRowId: 1 })
      }
      later() { this.at = this.rows[0]!.at = new Date('2024-07-01T22:30Z') }
    }`
  const column = '<dot:GridViewTextColumn ValueBinding={value: at} FormatString="dayjs:ll" />'
  const app = useApp({
    'dotwire.config.ts': `import { defineApp } from 'dotwire'
      export default defineApp({ culture: 'en-US', timeZone: 'Europe/Prague' })`,
    'app/model.ts': model,
    'views/index.dothtml': `@viewModel Model
      <p><dot:Literal Text={value: at} FormatString="dayjs:lll" /></p>
      <p>{{value: at.ToString('dayjs:dd Z')}}</p>
      <p>{{value: $"{at:dayjs:L}"}}</p>
      <p>{{value: string.Format("at {0:dayjs:LT}", at)}}</p>
      <p><dot:Literal Text={value: at} FormatString={value: format} /></p>
      <dot:GridView id="rows" DataSource={value: rows}>${column}</dot:GridView>
      <dot:GridView id="edited" DataSource={value: edited} InlineEditing="true">${column}</dot:GridView>
      <dot:Button id="later" Text="Later" Click={command: later()} />`,
    'views/plain.dothtml': `@viewModel Model
      <dot:Literal Text={value: at} FormatString="g" /> {{value: at}} {{value: at.ToString('d')}}
      {{value: $"{at:t}"}} {{value: string.Format("{0:d}", at)}} <dot:TextBox Type="Date" Text={value: at} />`,
  })
  const open = useBrowser()

  test('both sides give the same', async () => {
    const page = await open(app.url, { holdsScripts: true, timezoneId: 'Asia/Tokyo' })
    const shown = () => page.texts('p, #rows td')
    await shown().toEqual([
      'Jan 5, 2024 4:04 PM',
      'Fr +01:00',
      '01/05/2024',
      'at 4:04 PM',
      '2024',
      'Jan 5, 2024',
    ])
    expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])
    await page.value('#edited input').toBe('1/5/2024 4:04:09 PM')
    await page.click('#later')
    await shown().toEqual([
      'Jul 2, 2024 12:30 AM',
      'Tu +02:00',
      '07/02/2024',
      'at 12:30 AM',
      '2024',
      'Jul 2, 2024',
    ])
  })

  test('only a page that uses them loads their code', async () => {
    async function loadsDayjs(path) {
      const scripts = []
      const before = (page) =>
        page.on('response', (it) => it.url().endsWith('.js') && scripts.push(it.text()))
      await open(app.url + path, { before })
      return (await Promise.all(scripts)).join().includes('LTS?')
    }
    expect([await loadsDayjs('/'), await loadsDayjs('/plain')]).toEqual([true, false])
  })

  test('mistakes are reported', async () => {
    const found = await diagnosticsOf({
      'app/model.ts': model,
      'views/index.dothtml': `@viewModel Model
        <dot:TextBox Text={value: at} FormatString="dayjs:lll" />
        <dot:TextBox Text={value: at.ToString('dayjs:lll')} />
        <dot:Literal Text={value: at} FormatString="dayjs:yyyy" />
        {{value: id.ToString('dayjs:lll')}}`,
    })
    expect(found.map(({ line, message }) => [line, message])).toEqual([
      [2, expect.stringContaining('A TextBox cannot read')],
      [3, expect.stringContaining('A TextBox cannot read')],
      [4, expect.stringContaining('The year is YYYY')],
      [5, expect.stringContaining('not for a number')],
    ])
  })
})
