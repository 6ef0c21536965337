import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { date as inBrowser } from '../../dist/common/state/date-scalar.js'
import { date as onServer } from '../../dist/server/state/date-scalar.js'

const SEEDED = { seed: 6, numRuns: 3000 }

const between = (min, max) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true })

describe.each([
  ['in the browser', inBrowser],
  ['on the server', onServer],
])('%s', (_, date) => {
  test('a Date travels as its ISO text, and comes back the same', () => {
    const dates = fc.oneof(fc.date({ noInvalidDate: true }), between('-000001', '+010001'))
    fc.assert(
      fc.property(dates, (value) => {
        expect(date.encode(value)).toBe(value.toISOString())
        expect(date.decode(value.toISOString())).toEqual(value)
      }),
      SEEDED,
    )
  })

  test('a text is read only if it is how some Date is written', () => {
    const twoDigits = (...values) => fc.constantFrom(...values).map((n) => `${n}`.padStart(2, '0'))
    const texts = fc
      .tuple(
        fc.constantFrom('0000', '0099', '1900', '2000', '2023', '2024', '9999'),
        twoDigits(...Array(14).keys()),
        twoDigits(0, 1, 9, 10, 28, 29, 30, 31, 32),
        twoDigits(0, 19, 23, 24),
        twoDigits(0, 59, 60),
        twoDigits(0, 59, 60),
        fc.constantFrom('.000Z', '.987Z', '.987Z', 'Z', '.000+00:00', '.000Z\n'),
      )
      .map(
        ([y, m, d, hour, minute, second, end]) =>
          `${y}-${m}-${d}T${hour}:${minute}:${second}${end}`,
      )
    fc.assert(
      fc.property(texts, (text) => {
        const parsed = new Date(text)
        expect(date.decode(text)).toEqual(parsed.toJSON() === text ? parsed : undefined)
      }),
      SEEDED,
    )
  })

  test('every day of a 400-year cycle has its own date', () => {
    const start = Date.UTC(1800, 0, 1)
    const days = Array.from({ length: 146_098 }, (_, day) => new Date(start + day * 86_400_000))
    const isRight = (day) =>
      date.encode(day) === day.toISOString() && +date.decode(day.toISOString()) === +day
    expect(days.filter((day) => !isRight(day))).toEqual([])
  })
})
