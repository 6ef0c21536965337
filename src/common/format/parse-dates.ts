import { daysInMonth, isDate, isTime } from '../values/calendar.js'
import { DateOnly } from '../values/date-only.js'
import { TimeOnly } from '../values/time-only.js'
import { type DateReader, type Reading, readerOf } from './date-reader.js'
import type { Locale } from './locale.js'
import { type DateTimeParts, instantOf, wallClock } from './time-zone.js'

/**
 * Reads text in a format, or in ISO form as a native input gives it, as a time in the locale's
 * zone. What the format does not show comes from `previous`, so editing the time keeps the day.
 * Without that, a missing year or day is the current one, and a missing time is midnight.
 */
export function parseDate(
  locale: Locale,
  text: string,
  format?: string,
  previous?: Date | null,
): Date | undefined {
  const { timeZone } = locale
  const before = previous && !Number.isNaN(+previous) ? wallClock(previous, timeZone) : undefined
  const parts = readParts(locale, text, format || 'G', 'yMdHmsf', before)
  if (!parts) return undefined
  const instant = instantOf(parts, timeZone)
  // In the hour that daylight saving repeats, unchanged text must not move the value.
  return before && +instantOf(before, timeZone) === +instant ? new Date(Number(previous)) : instant
}

export function parseDateOnly(locale: Locale, text: string, format?: string): DateOnly | undefined {
  const parts = readParts(locale, text, format || 'd', 'yMd')
  return parts && new DateOnly(parts.year, parts.month, parts.day)
}

export function parseTimeOnly(locale: Locale, text: string, format?: string): TimeOnly | undefined {
  const parts = readParts(locale, text, format || 't', 'Hmsf')
  return parts && new TimeOnly(parts.hour, parts.minute, parts.second, parts.millisecond)
}

/** Text is refused unless it gives at least one of the `wanted` fields. */
function readParts(
  { culture, timeZone }: Locale,
  text: string,
  format: string,
  wanted: string,
  previous?: DateTimeParts,
): DateTimeParts | undefined {
  const reader = readerOf(culture, format)
  const reading = reader.read(text) ?? readIso(text)
  if (!Object.entries(reading).some(([letter, typed]) => typed && wanted.includes(letter))) {
    return undefined
  }
  const date = dateOf(reading, previous, timeZone)
  const time = timeOf(reading, previous, reader)
  return date && time && { ...date, ...time }
}

function readIso(text: string): Reading {
  const [, y, M, d, H, m, s, f] =
    /^(?:(\d{4})-(\d\d)(?:-(\d\d))?(?:[T ]|$))?(?:(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3}))?)?)?$/.exec(
      text.trim(),
    ) ?? []
  return { y, M, d, H, m, s, f }
}

function dateOf({ y, M, d }: Reading, previous: DateTimeParts | undefined, timeZone: string) {
  const base = previous ?? wallClock(new Date(), timeZone)
  const year = y ? fullYear(y, previous) : base.year
  const month = M ? +M : y && !previous ? 1 : base.month
  const day = d ? +d : (y || M) && !previous ? 1 : Math.min(base.day, daysInMonth(year, month))
  return isDate(year, month, day) ? { year, month, day } : undefined
}

/** Two digits mean 1950 to 2049, unless they are those of the previous year, left as they were. */
function fullYear(typed: string, previous: DateTimeParts | undefined): number {
  if (typed.length > 2) return +typed
  if (previous && previous.year % 100 === +typed) return previous.year
  return +typed + (+typed < 50 ? 2000 : 1900)
}

function timeOf(
  { H, m, s, f, t }: Reading,
  previous: DateTimeParts | undefined,
  format: DateReader,
) {
  // A time may stop early but not start late: `1/5 10:30` is not half past midnight in 2010.
  if ((!H && (m || t) && format.shows('Hh')) || (!m && s && format.shows('m'))) return undefined

  const part = (typed: string | undefined, letters: string, hidden = 0) =>
    typed ? +typed : format.shows(letters) ? 0 : hidden
  let hour = part(H, 'Hh', previous?.hour)
  const minute = part(m, 'm', previous?.minute)
  const second = part(s, 's', previous?.second)
  const millisecond = part(f?.padEnd(3, '0').slice(0, 3), 'f', previous?.millisecond)

  if (t === '0' && hour > 12) return undefined
  const hidesPeriod = H && previous && format.shows('h') && !format.shows('t')
  const isPm = t ? t === '1' : hidesPeriod ? previous.hour > 11 : undefined
  if (isPm !== undefined && hour <= 12) hour = (hour % 12) + (isPm ? 12 : 0)

  return isTime(hour, minute, second, millisecond)
    ? { hour, minute, second, millisecond }
    : undefined
}
