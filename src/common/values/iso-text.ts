import { dateAt, DAY, HOUR, MINUTE } from './calendar.js'

const [ZERO, DASH, T, COLON, DOT, Z] = [48, 45, 84, 58, 46, 90]

const digit = (value: number, unit: number): number => ZERO + (((value / unit) | 0) % 10)

/** What `toISOString` gives. That takes several times as long, and a postback writes each date of a list. */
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
