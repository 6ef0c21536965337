import { pad } from '../values/calendar.js'
import type { DateOnly } from '../values/date-only.js'
import type { TimeOnly } from '../values/time-only.js'
import { type Field, isField, isNumeric, tokensOf } from './date-pattern.js'
import type { Culture, Locale } from './locale.js'
import { perFormat } from './per-format.js'
import { type WallClock, wallClock } from './time-zone.js'

/**
 * Shows a date or a time in a standard (`d D t T f F g G M Y`) or custom (`d MMM yyyy`) format.
 * Only a `Date` is moved into the locale's time zone.
 *
 * @example
 * formatDate(czech, new DateOnly(2024, 1, 5), 'd. MMMM yyyy') // '5. ledna 2024'
 */
export function formatDate(
  { culture, timeZone }: Locale,
  value: Date | DateOnly | TimeOnly | null | undefined,
  format?: string,
): string {
  if (value == null) return ''
  // Told apart by shape, so that a page ships only the classes that it uses.
  if ('year' in value) return writerOf(culture, format || 'd')(value)
  if ('hour' in value) return writerOf(culture, format || 't')(value)
  return Number.isNaN(value.getTime())
    ? ''
    : writerOf(culture, format || 'G')(wallClock(value, timeZone))
}

/** A part that the value lacks is shown as it is at the first moment of the year 1. */
type Writer = (parts: Partial<WallClock>) => string | undefined

const writerOf = /* @__PURE__ */ perFormat((culture, format) => {
  const tokens = tokensOf(culture, format)
  const showsDay = tokens.some(
    (token) => isField(token) && token.letter === 'd' && isNumeric(token),
  )
  const writers = tokens.map((token): Writer =>
    isField(token) ? fieldWriter(token, culture, showsDay) : () => token,
  )
  return (parts: Partial<WallClock>) => {
    let text = ''
    for (let index = 0; index < writers.length; index++) text += writers[index]!(parts)
    return text
  }
})

function fieldWriter({ letter, width }: Field, culture: Culture, showsDay: boolean): Writer {
  switch (letter) {
    case 'y':
      return ({ year = 1 }) => pad(width < 3 ? year % 100 : year, width)
    case 'M': {
      const names =
        width > 3
          ? (showsDay && culture.genitiveMonths) || culture.months
          : (showsDay && culture.shortGenitiveMonths) || culture.shortMonths
      return ({ month = 1 }) => (width < 3 ? pad(month, width) : names[month - 1])
    }
    case 'd': {
      const names = width > 3 ? culture.days : culture.shortDays
      return width < 3 ? ({ day = 1 }) => pad(day, width) : ({ dayOfWeek = 1 }) => names[dayOfWeek]
    }
    case 'H':
      return ({ hour = 0 }) => pad(hour, width)
    case 'h':
      return ({ hour = 0 }) => pad(hour % 12 || 12, width)
    case 'm':
      return ({ minute = 0 }) => pad(minute, width)
    case 's':
      return ({ second = 0 }) => pad(second, width)
    case 'f':
      return ({ millisecond = 0 }) => pad(millisecond, 3).padEnd(width, '0').slice(0, width)
    case 't':
      return ({ hour = 0 }) =>
        culture.dayPeriods[hour < 12 ? 0 : 1].slice(0, width > 1 ? undefined : 1)
  }
}
