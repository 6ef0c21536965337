import { memoize } from '../remembered.js'
import { dateAt, DAY, HOUR, MINUTE, sinceMidnight, startOfDay } from '../values/calendar.js'

/** What a calendar and a clock on the wall show. The month counts from 1. */
export interface DateTimeParts {
  readonly year: number
  readonly month: number
  readonly day: number
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly millisecond: number
}

export interface WallClock extends DateTimeParts {
  /** 0 for Sunday to 6 for Saturday. */
  readonly dayOfWeek: number
}

/** The date and time in a zone at an instant. */
export function wallClock(date: Date, timeZone: string): WallClock {
  const time = date.getTime()
  if (Number.isNaN(time)) throw new RangeError('The Date is invalid or out of range.')
  const local = timeZone === 'UTC' ? time : time + offsetsOf(timeZone)(time)
  const days = Math.floor(local / DAY)
  const ms = (local - days * DAY) | 0
  const { year, month, day } = dateAt(days)
  return {
    year,
    month,
    day,
    hour: (ms / HOUR) | 0,
    minute: ((ms % HOUR) / MINUTE) | 0,
    second: ((ms % MINUTE) / 1000) | 0,
    millisecond: ms % 1000,
    // The epoch was a Thursday.
    dayOfWeek: ((days % 7) + 11) % 7,
  }
}

/**
 * The instant at which a zone's clocks show a date and time. A time that daylight saving skips
 * moves forward by the length of the gap; one that it repeats is the earlier of the two.
 */
export function instantOf(parts: DateTimeParts, timeZone: string): Date {
  const local =
    startOfDay(parts.year, parts.month, parts.day) +
    sinceMidnight(parts.hour, parts.minute, parts.second, parts.millisecond)
  if (timeZone === 'UTC') return new Date(local)

  const offsetAt = offsetsOf(timeZone)
  const before = offsetAt(local - DAY)
  const after = offsetAt(local + DAY)
  const holds = (offset: number) => offsetAt(local - offset) === offset
  return new Date(local - (holds(after) && !holds(before) ? after : before))
}

/** The distance from the epoch of the first and the last `Date`. */
const MAX_TIME = 8.64e15

/** A zone's offset from UTC at an instant, both in milliseconds. */
const offsetsOf = /* @__PURE__ */ memoize((timeZone: string) => {
  const intl = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  const lookUp = (time: number) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(.)(\d+):(\d+):?(\d*)/.exec(intl.format(Math.min(time, MAX_TIME))) ?? []
    return (sign === '+' ? 1 : -1) * sinceMidnight(+hours, +minutes, +seconds, 0)
  }
  // Intl is slow. No zone changes twice in a day, so a day that ends as it began needs no look-up.
  const atStartOf = memoize((day: number) => lookUp(day * DAY), 5000)
  return (time: number) => {
    const day = Math.floor(time / DAY)
    const offset = atStartOf(day)
    return offset === atStartOf(day + 1) ? offset : lookUp(time)
  }
})
