import { wallClock } from '../format/time-zone.js'
import { DAY, HOUR, isTime, MINUTE, pad, requireWithin, sinceMidnight } from './calendar.js'

/**
 * A time of day, such as an opening hour. No time zone shifts it.
 *
 * @example
 * new TimeOnly(23, 30).addMinutes(45).toString() // '00:15:00'
 */
export class TimeOnly {
  /** 0 to 23. */
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly millisecond: number

  /** Throws a `RangeError` for a part that is out of range. */
  constructor(hour: number, minute: number, second = 0, millisecond = 0) {
    requireWithin('hour', hour, 0, 23)
    requireWithin('minute', minute, 0, 59)
    requireWithin('second', second, 0, 59)
    requireWithin('millisecond', millisecond, 0, 999)
    this.hour = hour
    this.minute = minute
    this.second = second
    this.millisecond = millisecond
    Object.freeze(this)
  }

  /** Reads `HH:mm`, `HH:mm:ss` or `HH:mm:ss.fff`, and throws a `RangeError` on anything else. */
  static parse(iso: string): TimeOnly {
    const time = TimeOnly.tryParse(iso)
    if (!time) throw new RangeError(`"${iso}" is not a time of day written as HH:mm[:ss[.fff]].`)
    return time
  }

  /** As `parse`, but gives `undefined` instead of throwing. */
  static tryParse(iso: string): TimeOnly | undefined {
    const match = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3}))?)?$/.exec(iso)
    if (!match) return undefined
    const [, hour, minute, second = 0, fraction = ''] = match
    const parts = [Number(hour), Number(minute), +second, +fraction.padEnd(3, '0')] as const
    return isTime(...parts) ? new TimeOnly(...parts) : undefined
  }

  /** The time that it is in a time zone at an instant. */
  static from(date: Date, timeZone = 'UTC'): TimeOnly {
    const { hour, minute, second, millisecond } = wallClock(date, timeZone)
    return new TimeOnly(hour, minute, second, millisecond)
  }

  /** Wraps around midnight. */
  addHours(hours: number): TimeOnly {
    return later(this, hours * HOUR)
  }

  /** Wraps around midnight. */
  addMinutes(minutes: number): TimeOnly {
    return later(this, minutes * MINUTE)
  }

  /** Whether it is the same time, to the millisecond. */
  equals(other: TimeOnly | null | undefined): boolean {
    return this.valueOf() === other?.valueOf()
  }

  /** Milliseconds since midnight, so that `<` and `>` work. */
  valueOf(): number {
    return sinceMidnight(this.hour, this.minute, this.second, this.millisecond)
  }

  /** `HH:mm:ss`, followed by `.fff` unless that is zero. */
  toString(): string {
    const fraction = this.millisecond ? `.${pad(this.millisecond, 3)}` : ''
    return `${pad(this.hour, 2)}:${pad(this.minute, 2)}:${pad(this.second, 2)}${fraction}`
  }

  toJSON(): string {
    return this.toString()
  }

  /** Without this, `'Opens at ' + time` would append the number from `valueOf`. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.valueOf() : this.toString()
  }
}

function later(time: TimeOnly, milliseconds: number): TimeOnly {
  if (!Number.isFinite(milliseconds)) {
    throw new RangeError(`The time to add must be a finite number, not ${milliseconds}.`)
  }
  return TimeOnly.from(new Date(time.valueOf() + (Math.round(milliseconds) % DAY)))
}
