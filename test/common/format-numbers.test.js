import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatNumber } from '../../src/common/format/numbers.js'
import { parseNumberText } from '../../src/common/format/parse-numbers.js'
import { Decimal } from '../../src/common/values/decimal.js'
import { localeOf } from '../../src/server/cultures/locales.js'

const locale = (culture) => localeOf(culture, 'UTC')
const cultures = fc.constantFrom(
  ...'en-US de-DE cs-CZ fr-FR en-IN ja-JP de-CH de-AT sv-SE nl-NL tr-TR he-IL ar-EG es-ES'.split(
    ' ',
  ),
)
const doubles = fc.double({ noNaN: true, noDefaultInfinity: true })
const amounts = fc
  .bigInt({ min: -(10n ** 25n), max: 10n ** 25n })
  .map((cents) => new Decimal(`${cents}e-2`))
const seeded = { seed: 1, numRuns: 500 }

describe('formatNumber', () => {
  test.each([
    ['en-US', -1234567.891, undefined, '-1234567.891'],
    ['en-US', -1234567.891, 'N', '-1,234,567.89'],
    ['en-US', -1234.5, 'c', '-$1,234.50'],
    ['en-US', 0.1234, 'p1', '12.3%'],
    ['en-US', -42, 'd5', '-00042'],
    ['en-US', 1234.5, 'f2', '1234.50'],
    ['en-US', 1234.5, 'g3', '1230'],
    ['en-US', 0.00099996, 'g3', '0.001'],
    ['de-DE', 1234.5, undefined, '1234,5'],
    ['de-DE', -1234.5, 'c', '-1.234,50\u00a0€'],
    ['de-DE', 1234.5, '#,##0.00', '1.234,50'],
    ['cs-CZ', 1234.5, 'c0', '1\u00a0235\u00a0Kč'],
    ['fr-FR', 1234.5, 'n1', '1\u202f234,5'],
    ['en-IN', 12345678.9, 'c', '₹1,23,45,678.90'],
    ['ja-JP', 1234.5, 'c', '￥1,235'],
    ['sv-SE', -5, '0.0', '\u22125,0'],
  ])('%s: %s as %s is %s', (culture, value, format, expected) => {
    expect(formatNumber(locale(culture), value, format)).toBe(expected)
  })

  test.each([
    [1.005, '0.00', '1.01'],
    [-2.5, '0', '-3'],
    [999.995, 'n2', '1,000.00'],
    [0.5, 'n0', '1'],
    [-0.001, '0.00', '0.00'],
    [-0, undefined, '0'],
    [0.07, 'p0', '7%'],
    [1e21, undefined, '1000000000000000000000'],
    [1.5e-7, undefined, '0.00000015'],
    [0.5, '#.##', '.5'],
    [0, '#.##', '0'],
    [1.5, '000.0##', '001.5'],
    [5, '0,000', '0,005'],
    [-3, '$0.00', '-$3.00'],
    [7, "'#'0 kg", '#7 kg'],
    [0.125, '0.0%', '12.5%'],
    [12, '0\\%', '12%'],
    [2n ** 64n, 'n0', '18,446,744,073,709,551,616'],
    [new Decimal('12345678901234567890.125'), 'c', '$12,345,678,901,234,567,890.13'],
    [NaN, 'n', 'NaN'],
    [-Infinity, 'c', '-Infinity'],
    [null, 'n', ''],
    [undefined, 'n', ''],
  ])('%s as %s is %j', (value, format, expected) => {
    expect(formatNumber(locale('en-US'), value, format)).toBe(expected)
  })

  test('names a format that it does not know', () => {
    expect(() => formatNumber(locale('en-US'), 1, 'x10')).toThrow('"x10" is not a number format')
  })

  test.each([
    ['n2', {}],
    ['p2', { style: 'percent' }],
  ])('%s agrees with Intl', (format, options) => {
    const agrees = (culture, value) => {
      const intl = new Intl.NumberFormat(culture, {
        ...options,
        minimumFractionDigits: 2,
        maximumFractionDigits: 2,
        numberingSystem: 'latn',
        useGrouping: 'always',
        signDisplay: 'negative',
      })
      expect(formatNumber(locale(culture), value, format)).toBe(intl.format(value))
    }
    const thousandths = fc.integer().map((count) => count / 1000)
    fc.assert(fc.property(cultures, fc.oneof(doubles, thousandths), agrees), seeded)
  })
})

describe('parseNumberText', () => {
  test.each([
    ['en-US', ' +001.50 ', undefined, '1.5'],
    ['en-US', '.5', undefined, '0.5'],
    ['en-US', '-0.0', undefined, '0'],
    ['en-US', '1,234,567.8', undefined, '1234567.8'],
    ['en-US', '$-12', 'c', '-12'],
    ['en-US', '12', 'c', '12'],
    ['en-US', '7', 'p', '0.07'],
    ['en-US', '1.23456', 'n2', '1.23456'],
    ['en-US', '5KG', '0 kg', '5'],
    ['de-DE', '\u22121.234,5€', 'c', '-1234.5'],
    ['de-CH', '1\u2019234.5', 'n', '1234.5'],
    ['cs-CZ', '1 234,5 kč', 'c', '1234.5'],
    ['fr-FR', '1\u00a0234,5', 'n', '1234.5'],
    ['en-IN', '1,23,456', 'n', '123456'],
    ['ja-JP', '１，２３４', 'n', '1234'],
  ])('%s: %j as %s is %s', (culture, text, format, expected) => {
    expect(parseNumberText(locale(culture), text, format)).toBe(expected)
  })

  test.each([
    ['de-DE', ['1.5', '1.50', '1,234.5', '0.125']],
    ['cs-CZ', ['1.5', '1 5', '12 34']],
    ['en-IN', ['1,234,567']],
    ['en-US', ['1,5', '0,125', '1234,567', ',123', '1,234,', '1.2.3', '1.234,567']],
    ['en-US', ['', '-', '.', '--1', '-1-', '1e3', '0x10', 'NaN', '12abc', '5%', '1'.repeat(1001)]],
  ])('%s refuses what it could misread (%#)', (culture, texts) => {
    expect(
      texts.filter((text) => parseNumberText(locale(culture), text, 'n') !== undefined),
    ).toEqual([])
  })

  test('reads back any amount in any format', () => {
    const formats = fc.constantFrom(
      '',
      'n',
      'c2',
      'p0',
      'f4',
      '#.##',
      '0,000.00',
      "'No. '0.00 'm2'",
      '-0.00',
    )
    const roundTrips = (culture, amount, format) => {
      const text = formatNumber(locale(culture), amount, format)
      expect(parseNumberText(locale(culture), text, format)).toBe(amount.toString())
    }
    fc.assert(fc.property(cultures, amounts, formats, roundTrips), seeded)
  })

  test('loses no digit of a float', () => {
    const roundTrips = (culture, value) => {
      const text = formatNumber(locale(culture), value)
      expect(Number(parseNumberText(locale(culture), text))).toBe(value + 0)
    }
    fc.assert(fc.property(cultures, doubles, roundTrips), seeded)
  })
})
