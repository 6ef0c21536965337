import { expect, test } from 'vitest'
import { formatDate } from '../../src/common/format/dates.js'
import { formatNumber } from '../../src/common/format/numbers.js'
import { DateOnly } from '../../src/common/values/date-only.js'
import { localeOf } from '../../src/server/cultures/locales.js'

test('the same pair gives the same locale, and zones share a culture', () => {
  expect(localeOf('cs-CZ', 'Europe/Prague')).toBe(localeOf('cs-CZ', 'Europe/Prague'))
  expect(localeOf('cs-cz', 'UTC').culture).toBe(localeOf('cs-CZ', 'Europe/Prague').culture)
})

test('a locale survives JSON', () => {
  const locale = localeOf('cs-CZ', 'Europe/Prague')
  expect(JSON.parse(JSON.stringify(locale))).toStrictEqual(locale)
})

test('a zone keeps its name unless it is UTC', () => {
  expect(localeOf('en', 'Asia/Kolkata').timeZone).toBe('Asia/Kolkata')
  expect(localeOf('en', 'Etc/UTC').timeZone).toBe('UTC')
})

test.each(['th-TH', 'fa-IR', 'ja-JP-u-ca-japanese-nu-hanidec'])(
  '%s uses the Gregorian calendar and Latin digits',
  (culture) => {
    expect(formatDate(localeOf(culture, 'UTC'), new DateOnly(2024, 1, 5))).toMatch(
      /^(5\/1\/2024|2024\/0?1\/0?5)$/,
    )
  },
)

test.each([
  ['en-GB', '£1.00'],
  ['en-IE', '€1.00'],
  ['en', '$1.00'],
  ['cs', '1,00\u00a0Kč'],
  ['en-001', '¤1.00'],
])('the currency of %s follows its region', (culture, expected) => {
  expect(formatNumber(localeOf(culture, 'UTC'), 1, 'c')).toBe(expected)
})

test.each(['xx-XX', 'en_US', ''])('names the unknown culture %j', (culture) => {
  expect(() => localeOf(culture, 'UTC')).toThrow(`Unknown culture "${culture}"`)
})

test.each(['Mars/Olympus', ''])('names the unknown zone %j', (zone) => {
  expect(() => localeOf('en-US', zone)).toThrow(`Unknown time zone "${zone}"`)
})
