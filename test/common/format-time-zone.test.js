import fc from 'fast-check'
import { expect, test } from 'vitest'
import { instantOf, wallClock } from '../../src/common/format/time-zone.js'

const partsOf = (local) => wallClock(new Date(`${local}Z`), 'UTC')

test.each([
  ['summer time', 'Europe/Prague', '2024-07-01T12:00', '2024-07-01T10:00Z'],
  ['a gap', 'Europe/Prague', '2024-03-31T02:30', '2024-03-31T01:30Z'],
  ['the end of a gap', 'Europe/Prague', '2024-03-31T03:00', '2024-03-31T01:00Z'],
  ['a repeated hour', 'Europe/Prague', '2024-10-27T02:30', '2024-10-27T00:30Z'],
  ['the end of a repeated hour', 'Europe/Prague', '2024-10-27T03:00', '2024-10-27T02:00Z'],
  ['a gap west of Greenwich', 'America/New_York', '2024-03-10T02:30', '2024-03-10T07:30Z'],
  ['a repeat west of Greenwich', 'America/New_York', '2024-11-03T01:30', '2024-11-03T05:30Z'],
  ['a half-hour gap', 'Australia/Lord_Howe', '2024-10-06T02:15', '2024-10-05T15:45Z'],
  ['a skipped midnight', 'America/Sao_Paulo', '2018-11-04T00:00', '2018-11-04T03:00Z'],
  ['a skipped day', 'Pacific/Apia', '2011-12-30T12:00', '2011-12-30T22:00Z'],
  ['an offset with seconds', 'Europe/Prague', '0001-01-01T12:00', '0001-01-01T11:02:16Z'],
])('instantOf handles %s', (_, zone, local, expected) => {
  expect(instantOf(partsOf(local), zone)).toEqual(new Date(expected))
})

test.each([
  ['2024-03-31T00:59:59.999Z', '2024-03-31T01:59:59.999'],
  ['2024-03-31T01:00Z', '2024-03-31T03:00'],
])('in Prague, %s is %s', (instant, local) => {
  expect(wallClock(new Date(instant), 'Europe/Prague')).toEqual(partsOf(local))
})

test('wallClock agrees with Intl, and instantOf undoes it', () => {
  const zones = fc.constantFrom(
    'UTC',
    'Europe/London',
    'America/St_Johns',
    'Asia/Kathmandu',
    'Africa/Monrovia',
    'Pacific/Apia',
  )
  const dates = fc.date({
    min: new Date('1850-01-01'),
    max: new Date('2100-01-01'),
    noInvalidDate: true,
  })
  const agrees = (timeZone, date) => {
    const parts = wallClock(date, timeZone)
    const shown = date.toLocaleString('sv-SE', { timeZone }).replace(' ', 'T')
    expect(parts).toEqual({ ...partsOf(shown), millisecond: date.getUTCMilliseconds() })

    const instant = instantOf(parts, timeZone)
    expect(wallClock(instant, timeZone)).toEqual(parts)
    expect(instant.getTime()).toBeLessThanOrEqual(date.getTime())
  }
  fc.assert(fc.property(zones, dates, agrees), { seed: 1, numRuns: 500 })
})
