export const MINUTE = 60_000
export const HOUR = 3_600_000
export const DAY = 86_400_000

/** Milliseconds from the epoch to midnight UTC on a day. A month or day out of range carries. */
export function startOfDay(year: number, month: number, day: number): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day)
}

export function sinceMidnight(hour: number, minute: number, second: number, millisecond: number) {
  return hour * HOUR + minute * MINUTE + second * 1000 + millisecond
}

export function daysInMonth(year: number, month: number): number {
  return new Date(startOfDay(year, month + 1, 0)).getUTCDate()
}

export function isDate(year: number, month: number, day: number): boolean {
  return within(year, 1, 9999) && within(month, 1, 12) && within(day, 1, daysInMonth(year, month))
}

export function isTime(hour: number, minute: number, second: number, millisecond: number): boolean {
  return (
    within(hour, 0, 23) &&
    within(minute, 0, 59) &&
    within(second, 0, 59) &&
    within(millisecond, 0, 999)
  )
}

export function requireWithin(part: string, value: number, min: number, max: number): void {
  if (!within(value, min, max)) {
    throw new RangeError(`The ${part} must be a whole number from ${min} to ${max}, not ${value}.`)
  }
}

export function requireWhole(unit: string, count: number): void {
  if (!Number.isInteger(count)) {
    throw new RangeError(`The ${unit} to add must be a whole number, not ${count}.`)
  }
}

export function pad(value: number, width: number): string {
  return value < 0 ? `-${pad(-value, width)}` : `${value}`.padStart(width, '0')
}

function within(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max
}
