// The engine's own `toISOString` and `Date.parse` take several times as long as these, which made
// them the largest part of a list's postback.
import { dateAt, DAY, daysSinceEpoch, HOUR, MINUTE, sinceMidnight } from '../values/calendar.js'

const [ZERO, DASH, T, COLON, DOT, Z] = [48, 45, 84, 58, 46, 90]

const digit = (value: number, unit: number): number => ZERO + (((value / unit) | 0) % 10)

/** What `toISOString` gives. */
export function isoText(date: Date): string {
  const time = date.getTime()
  const days = Math.floor(time / DAY)
  const { year, month, day } = dateAt(days)
  if (year < 0 || year > 9999) return date.toISOString()
  const ms = (time - days * DAY) | 0
  const hour = ms / HOUR
  const minute = (ms % HOUR) / MINUTE
  const second = (ms % MINUTE) / 1000
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  )
}

/** Nearly every valid text: it leaves out early years, 29 February and the 31st. */
const PLAINLY_VALID =
  /^[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/

/** Reads only what `isoText` writes. Engines read other spellings in their own ways. */
export function dateOfIso(text: string): Date | undefined {
  if (!PLAINLY_VALID.test(text)) {
    // 30 February would roll over into March.
    const date = new Date(text)
    return !Number.isNaN(date.getTime()) && isoText(date) === text ? date : undefined
  }
  const pair = (at: number) => 10 * (text.charCodeAt(at) - ZERO) + text.charCodeAt(at + 1) - ZERO
  const days = daysSinceEpoch(100 * pair(0) + pair(2), pair(5), pair(8))
  const millisecond = 10 * pair(20) + text.charCodeAt(22) - ZERO
  return new Date(days * DAY + sinceMidnight(pair(11), pair(14), pair(17), millisecond))
}
