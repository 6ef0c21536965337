import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { formatDate } from '../../src/common/format/dates.js'
import { parseDate, parseDateOnly, parseTimeOnly } from '../../src/common/format/parse-dates.js'
import { DateOnly } from '../../src/common/values/date-only.js'
import { TimeOnly } from '../../src/common/values/time-only.js'
import { localeOf } from '../../src/server/cultures/locales.js'

const locale = (culture, timeZone = 'UTC') => localeOf(culture, timeZone)
const english = locale('en-US')
const friday = new Date('2024-01-05T15:04:09.070Z')

const cultures = fc.constantFrom(
  ...'en-US de-DE cs-CZ fr-FR en-IN ja-JP fr-CA fi-FI ru-RU es-MX vi-VN ko-KR ar-EG hu-HU'.split(
    ' ',
  ),
)
const between = (min, max) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true })
const seeded = { seed: 1, numRuns: 500 }

describe('formatDate', () => {
  test.each([
    ['en-US', undefined, '1/5/2024 3:04:09 PM'],
    ['en-US', 'g', '1/5/2024 3:04 PM'],
    ['en-US', 'f', 'Friday, January 5, 2024 3:04 PM'],
    ['en-US', 'F', 'Friday, January 5, 2024 3:04:09 PM'],
    ['en-US', 'm', 'January 5'],
    ['en-US', 'Y', 'January 2024'],
    ['en-US', 'd dd ddd dddd M MM MMM MMMM yy yyyy', '5 05 Fri Friday 1 01 Jan January 24 2024'],
    ['en-US', 'h hh H HH m mm s ss f ff fff ffff t tt', '3 03 15 15 4 04 9 09 0 07 070 0700 P PM'],
    ['en-US', `'day' d, "hour" H\\h`, 'day 5, hour 15h'],
    ['en-US', 'yyyy-MM-ddTHH:mm', '2024-01-05T15:04'],
    ['en-US', '%d', '5'],
    ['de-DE', 'G', '05.01.2024 15:04:09'],
    ['de-DE', 'dd/MM HH:mm', '05/01 15:04'],
    ['cs-CZ', 'D', 'pátek 5. ledna 2024'],
    ['cs-CZ', 'Y', 'leden 2024'],
    ['cs-CZ', 'dddd, MMMM', 'pátek, leden'],
    ['fr-FR', 'd MMM yyyy', '5 janv. 2024'],
    ['en-IN', 'g', '05/01/2024 3:04 pm'],
    ['ja-JP', 'D', '2024年1月5日金曜日'],
    ['ja-JP', 'MMMM', '1月'],
  ])('%s: %s is %s', (culture, format, expected) => {
    expect(formatDate(locale(culture), friday, format)).toBe(expected)
  })

  test('only a Date moves with the time zone', () => {
    const tokyo = locale('en-US', 'Asia/Tokyo')
    expect(formatDate(tokyo, friday)).toBe('1/6/2024 12:04:09 AM')
    expect(formatDate(tokyo, new DateOnly(2024, 1, 5))).toBe('1/5/2024')
    expect(formatDate(tokyo, new DateOnly(2024, 1, 5), 'dddd')).toBe('Friday')
    expect(formatDate(tokyo, new TimeOnly(12, 4, 9))).toBe('12:04 PM')
  })

  test.each([null, undefined, new Date(NaN)])('%s is empty', (value) => {
    expect(formatDate(english, value, 'd')).toBe('')
  })

  test('names a format that it does not know', () => {
    expect(() => formatDate(english, friday, 'q')).toThrow('"q" is not a date format')
  })

  test('the long date agrees with Intl', () => {
    const agrees = (culture, date) => {
      const options = { dateStyle: 'full', numberingSystem: 'latn', timeZone: 'UTC' }
      const expected = date.toLocaleDateString(culture, options).replaceAll('\u202f', ' ')
      expect(formatDate(locale(culture), date, 'D')).toBe(expected)
    }
    fc.assert(fc.property(cultures, between('1900-01-01', '2100-01-01'), agrees), seeded)
  })
})

describe('parseDate', () => {
  afterEach(() => vi.useRealTimers())

  test.each([
    ['en-US', ' 01 / 05 / 24  3:04pm ', 'G', '2024-01-05T15:04'],
    ['en-US', '1/5/2024 15:04:09', 'G', '2024-01-05T15:04:09'],
    ['en-US', '1/5/2024 12 am', 'G', '2024-01-05T00:00'],
    ['en-US', '1/5/2024 12:30', 'G', '2024-01-05T12:30'],
    ['en-US', '1/5/99', 'G', '1999-01-05T00:00'],
    ['en-US', 'jan 5 2024', 'D', '2024-01-05T00:00'],
    ['en-US', '2024-01-05T15:04', 'G', '2024-01-05T15:04'],
    ['en-US', '2024-02', 'd', '2024-02-01T00:00'],
    ['en-US', '2024-01-05', 'yyyy-dd-MM', '2024-05-01T00:00'],
    ['en-US', '20240105 930', 'yyyyMMdd Hmm', '2024-01-05T09:30'],
    ['de-DE', '5.1.2024 9:05', 'G', '2024-01-05T09:05'],
    ['de-DE', '5.1.2024', 'HH:mm dd.MM.yyyy', '2024-01-05T00:00'],
    ['cs-CZ', '5. ČERVENCE 2024', 'D', '2024-07-05T00:00'],
    ['fr-FR', '5 janv 2024', 'd', '2024-01-05T00:00'],
    ['fr-CA', '2024-01-05 15:04', 'g', '2024-01-05T15:04'],
    ['ja-JP', '２０２４/１/５', 'D', '2024-01-05T00:00'],
  ])('%s: %j as %s is %s', (culture, text, format, expected) => {
    expect(parseDate(locale(culture), text, format)).toEqual(new Date(`${expected}Z`))
  })

  test.each([
    '',
    'soon',
    '2/30/2024',
    '13/1/2024',
    '1/5',
    '1/5/202',
    '1/5/0000',
    '152024',
    '1/5 10:30',
    '1/5/2024 24:00',
    '1/5/2024 3:60',
    '1/5/2024 15:00 AM',
    '1/5/2024 PM',
    '1/5/2024 or so',
    '2023-02-29',
    '2024-01-05T15:04Z',
  ])('refuses %j', (text) => {
    expect(parseDate(english, text)).toBeUndefined()
  })

  test.each([
    ['9:30 AM', 't', '1924-01-31T09:30:09.070'],
    ['2/6/2025', 'd', '2025-02-06T15:04:09.070'],
    ['2024-02', 'yyyy-MM', '2024-02-29T15:04:09.070'],
    ['2/6/24', 'M/d/yy', '1924-02-06T15:04:09.070'],
    ['4:00', 'h:mm', '1924-01-31T16:00:09.070'],
    ['2/6/2025', 'G', '2025-02-06T00:00:00.070'],
  ])('%j as %s keeps what the format does not show', (text, format, expected) => {
    const previous = new Date('1924-01-31T15:04:09.070Z')
    expect(parseDate(english, text, format, previous)).toEqual(new Date(`${expected}Z`))
  })

  test('with no previous value, a time is on the current day in the zone', () => {
    vi.setSystemTime(friday)
    expect(parseDate(locale('en-US', 'Asia/Tokyo'), '10:00', 't')).toEqual(
      new Date('2024-01-06T01:00Z'),
    )
  })

  test('a repeated hour is the earlier one, unless the text is unchanged', () => {
    const prague = locale('cs-CZ', 'Europe/Prague')
    const later = new Date('2024-10-27T01:30Z')
    expect(parseDate(prague, '27.10.2024 2:30')).toEqual(new Date('2024-10-27T00:30Z'))
    expect(parseDate(prague, '27.10.2024 2:30', 'G', later)).toEqual(later)
  })

  test('reads back an instant to the second', () => {
    const formats = fc.constantFrom('G', 'F', 'yyyyMMddHHmmss', 'ddd d MMM yyyy hh:mm:ss tt')
    const roundTrips = (culture, date, format) => {
      const india = locale(culture, 'Asia/Kolkata')
      date.setUTCMilliseconds(0)
      expect(parseDate(india, formatDate(india, date, format), format)).toEqual(date)
    }
    fc.assert(
      fc.property(cultures, between('1950-01-01', '2100-01-01'), formats, roundTrips),
      seeded,
    )
  })
})

describe('parseDateOnly and parseTimeOnly', () => {
  test('each refuses text that holds only the other', () => {
    expect(parseDateOnly(english, '15:04')).toBeUndefined()
    expect(parseTimeOnly(english, '2024-01-05')).toBeUndefined()
  })

  test('both read native inputs', () => {
    expect(parseDateOnly(locale('de-DE'), '2024-01-05')).toEqual(new DateOnly(2024, 1, 5))
    expect(parseTimeOnly(english, '00:04:09')).toEqual(new TimeOnly(0, 4, 9))
  })

  test('any day reads back', () => {
    const days = between('0001-01-01', '9999-12-31').map((date) => DateOnly.from(date))
    const roundTrips = (culture, day, format) => {
      const samoa = locale(culture, 'Pacific/Apia')
      expect(parseDateOnly(samoa, formatDate(samoa, day, format), format)).toEqual(day)
    }
    fc.assert(
      fc.property(cultures, days, fc.constantFrom(undefined, 'D', 'MMM d yyyy'), roundTrips),
      seeded,
    )
  })

  test('any time reads back', () => {
    const times = between('2024-01-01', '2024-01-02').map((date) => TimeOnly.from(date))
    const roundTrips = (culture, time, format) => {
      expect(
        parseTimeOnly(locale(culture), formatDate(locale(culture), time, format), format),
      ).toEqual(time)
    }
    fc.assert(
      fc.property(cultures, times, fc.constantFrom('HH:mm:ss.fff', 'tt h.m.s,fffff'), roundTrips),
      seeded,
    )
  })
})
