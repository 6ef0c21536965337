import { Decimal as DecimalJs } from 'decimal.js'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { DateOnly } from '../../src/common/values/date-only.js'
import { Decimal, tryParseDecimal } from '../../src/common/values/decimal.js'
import { TimeOnly } from '../../src/common/values/time-only.js'

describe('DateOnly', () => {
  test.each([
    [[2023, 2, 29], 'day must be a whole number from 1 to 28, not 29'],
    [[1900, 2, 29], 'day must be a whole number from 1 to 28, not 29'],
    [[2024, 0, 1], 'month must be a whole number from 1 to 12, not 0'],
    [[10000, 1, 1], 'year must be a whole number from 1 to 9999, not 10000'],
    [[2024, 1, 1.5], 'not 1.5'],
  ])('refuses %j', (parts, message) => {
    expect(() => new DateOnly(...parts)).toThrow(RangeError)
    expect(() => new DateOnly(...parts)).toThrow(message)
  })

  test.each(['2023-02-29', '0000-01-01', '2024-1-5', '2024-01-05T00:00', ' 2024-01-05', ''])(
    'does not parse %j',
    (text) => {
      expect(DateOnly.tryParse(text)).toBeUndefined()
      expect(() => DateOnly.parse(text)).toThrow(`"${text}" is not a calendar date`)
    },
  )

  test.each([
    ['2024-02-28', 'addDays', 2, '2024-03-01'],
    ['0100-01-01', 'addDays', -1, '0099-12-31'],
    ['2024-01-31', 'addMonths', 1, '2024-02-29'],
    ['2024-01-31', 'addMonths', -14, '2022-11-30'],
    ['2024-02-29', 'addYears', 1, '2025-02-28'],
  ])('%s %s(%d) is %s', (start, method, count, expected) => {
    expect(DateOnly.parse(start)[method](count).toString()).toBe(expected)
  })

  test('arithmetic refuses fractions and stays within the calendar', () => {
    expect(() => new DateOnly(2024, 1, 1).addYears(0.5)).toThrow('years to add must be a whole')
    expect(() => new DateOnly(9999, 12, 31).addDays(1)).toThrow('not 10000')
  })

  test('is the day in the given zone', () => {
    const instant = new Date('2024-01-05T23:30Z')
    expect(DateOnly.from(instant)).toEqual(new DateOnly(2024, 1, 5))
    expect(DateOnly.from(instant, 'Asia/Tokyo')).toEqual(new DateOnly(2024, 1, 6))
    expect(() => DateOnly.from(new Date(NaN))).toThrow('Date is invalid')
  })

  test('behaves as an immutable value', () => {
    const date = new DateOnly(2024, 1, 5)
    expect(date.dayOfWeek).toBe(5)
    expect([date < date.addDays(1), date > date.addDays(1)]).toEqual([true, false])
    expect([new DateOnly(2024, 1, 5), date.addYears(1), null].map((x) => date.equals(x))).toEqual([
      true,
      false,
      false,
    ])
    expect('Due ' + date).toBe('Due 2024-01-05')
    expect(JSON.stringify(date)).toBe('"2024-01-05"')
    expect(() => (date.day = 6)).toThrow(TypeError)
  })

  test('agrees with Date on every day of the calendar', () => {
    const days = fc.date({
      min: new Date('0001-01-01'),
      max: new Date('9999-12-31'),
      noInvalidDate: true,
    })
    const agrees = (date) => {
      const iso = date.toISOString().slice(0, 10)
      expect(DateOnly.from(date).toString()).toBe(iso)
      expect(DateOnly.parse(iso).dayOfWeek).toBe(date.getUTCDay())
    }
    fc.assert(fc.property(days, agrees), { seed: 1 })
  })
})

describe('TimeOnly', () => {
  test.each([
    ['09:05', '09:05:00'],
    ['23:59:59.999', '23:59:59.999'],
    ['00:00:00.5', '00:00:00.500'],
    ['12:00:00.000', '12:00:00'],
  ])('reads %s as %s', (text, iso) => {
    expect(TimeOnly.parse(text).toJSON()).toBe(iso)
  })

  test.each(['24:00', '9:05', '12:60', '12:00:60', '12:00Z', ''])('does not parse %j', (text) => {
    expect(TimeOnly.tryParse(text)).toBeUndefined()
    expect(() => TimeOnly.parse(text)).toThrow(`"${text}" is not a time of day`)
  })

  test('names the part that is out of range', () => {
    expect(() => new TimeOnly(24, 0)).toThrow('hour must be a whole number from 0 to 23, not 24')
    expect(() => new TimeOnly(0, 0).addHours(NaN)).toThrow('finite number')
  })

  test('wraps around midnight', () => {
    expect(new TimeOnly(23, 30).addMinutes(45)).toEqual(new TimeOnly(0, 15))
    expect(new TimeOnly(1, 0).addHours(-25.5)).toEqual(new TimeOnly(23, 30))
  })

  test('behaves as a value', () => {
    const time = TimeOnly.from(new Date('2024-01-05T04:00Z'), 'Asia/Kolkata')
    expect('At ' + time).toBe('At 09:30:00')
    expect([time < new TimeOnly(10, 0), time < new TimeOnly(9, 0)]).toEqual([true, false])
    expect(
      [new TimeOnly(9, 30), new TimeOnly(9, 30, 0, 1), null].map((x) => time.equals(x)),
    ).toEqual([true, false, false])
  })
})

describe('Decimal', () => {
  test('multiplies 64-bit integers exactly', () => {
    const max = 2n ** 64n - 1n
    expect(new Decimal(`${max}`).times(`${max}`).toString()).toBe(`${max * max}`)
  })

  test('never uses exponent notation', () => {
    expect(JSON.stringify([new Decimal('1e-9'), new Decimal('1e22')])).toBe(
      '["0.000000001","10000000000000000000000"]',
    )
  })

  test('overflows before its text could fill the memory', () => {
    expect(new Decimal(10).pow(999_999_999).toString()).toBe('Infinity')
  })

  test('mixes with plain decimal.js and leaves its settings alone', () => {
    expect(new DecimalJs(1)).toBeInstanceOf(Decimal)
    expect(new Decimal(1)).toBeInstanceOf(DecimalJs)
    expect(Decimal.isDecimal(new DecimalJs(1))).toBe(true)
    expect(DecimalJs.precision).toBe(20)
  })

  test.each([
    ['-1234.50', '-1234.5'],
    ['.5', '0.5'],
    ['1e-7', '0.0000001'],
    ['9'.repeat(60), '9'.repeat(60)],
  ])('reads %s', (text, expected) => {
    expect(tryParseDecimal(text).toString()).toBe(expected)
  })

  test.each([
    '',
    '.',
    '0x10',
    '1_000',
    'NaN',
    'Infinity',
    '1,5',
    ' 1',
    '1e999',
    '1e999999999',
    '1e-999999999',
  ])('does not parse %j', (text) => expect(tryParseDecimal(text)).toBeUndefined())

  test('does not parse endless digits', () => {
    expect(tryParseDecimal('1'.repeat(401))).toBeUndefined()
  })
})
