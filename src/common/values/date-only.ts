import { wallClock } from '../format/time-zone.js'
import { daysInMonth, isDate, pad, requireWhole, requireWithin, startOfDay } from './calendar.js'

/**
 * A day in the Gregorian calendar, such as a birthday. No time zone shifts it.
 *
 * @example
 * new DateOnly(2024, 1, 31).addMonths(1).toString() // '2024-02-29'
 */
export class DateOnly {
  /** 1 to 9999. */
  readonly year: number
  /** 1 to 12. */
  readonly month: number
  /** From 1. */
  readonly day: number

  /** Throws a `RangeError` for a day that the calendar lacks. */
  constructor(year: number, month: number, day: number) {
    requireWithin('year', year, 1, 9999)
    requireWithin('month', month, 1, 12)
    requireWithin('day', day, 1, daysInMonth(year, month))
    this.year = year
    this.month = month
    this.day = day
    Object.freeze(this)
  }

  /** Reads `yyyy-MM-dd`, and throws a `RangeError` on anything else. */
  static parse(iso: string): DateOnly {
    const date = DateOnly.tryParse(iso)
    if (!date) throw new RangeError(`"${iso}" is not a calendar date written as yyyy-MM-dd.`)
    return date
  }

  /** As `parse`, but gives `undefined` instead of throwing. */
  static tryParse(iso: string): DateOnly | undefined {
    const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(iso)
    if (!match) return undefined
    const parts = [Number(match[1]), Number(match[2]), Number(match[3])] as const
    return isDate(...parts) ? new DateOnly(...parts) : undefined
  }

  /** The day that it is in a time zone at an instant. */
  static from(date: Date, timeZone = 'UTC'): DateOnly {
    const { year, month, day } = wallClock(date, timeZone)
    return new DateOnly(year, month, day)
  }

  /** 0 for Sunday to 6 for Saturday. */
  get dayOfWeek(): number {
    return new Date(this.valueOf()).getUTCDay()
  }

  /** A negative count goes back. */
  addDays(days: number): DateOnly {
    requireWhole('days', days)
    return DateOnly.from(new Date(startOfDay(this.year, this.month, this.day + days)))
  }

  /** A day that the new month lacks becomes its last day. */
  addMonths(months: number): DateOnly {
    requireWhole('months', months)
    const { year, month } = DateOnly.from(new Date(startOfDay(this.year, this.month + months, 1)))
    return new DateOnly(year, month, Math.min(this.day, daysInMonth(year, month)))
  }

  /** 29 February becomes the 28th in a year that lacks it. */
  addYears(years: number): DateOnly {
    requireWhole('years', years)
    return this.addMonths(years * 12)
  }

  /** Whether it is the same day. */
  equals(other: DateOnly | null | undefined): boolean {
    return this.year === other?.year && this.month === other.month && this.day === other.day
  }

  /** Milliseconds from the epoch to this day's midnight in UTC, so that `<` and `>` work. */
  valueOf(): number {
    return startOfDay(this.year, this.month, this.day)
  }

  /** `yyyy-MM-dd`. */
  toString(): string {
    return `${pad(this.year, 4)}-${pad(this.month, 2)}-${pad(this.day, 2)}`
  }

  toJSON(): string {
    return this.toString()
  }

  /** Without this, `'Due ' + date` would append the number from `valueOf`. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.valueOf() : this.toString()
  }
}
