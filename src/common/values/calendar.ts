export const MINUTE = 60_000
export const HOUR = 3_600_000
export const DAY = 86_400_000

/** Milliseconds from the epoch to midnight UTC on a day. A month or day out of range carries. */
export function startOfDay(year: number, month: number, day: number): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day)
}

// The next two count years from March, so that a leap day is the last of its year. They are for lists,
// where the engine's `Date.UTC` and `getUTC...` would take a tenth of a request.
const DAYS_IN_400_YEARS = 146_097
const EPOCH_SINCE_MARCH_0 = 719_468

const daysBefore = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)

/** From March on, every five months have 153 days. */
const daysBeforeMonth = (sinceMarch: number): number => ((153 * sinceMarch + 2) / 5) | 0

export function daysSinceEpoch(year: number, month: number, day: number): number {
  const days = daysBefore(month > 2 ? year : year - 1) + daysBeforeMonth((month + 9) % 12)
  return days + day - 1 - EPOCH_SINCE_MARCH_0
}

export function dateAt(days: number): { year: number; month: number; day: number } {
  const total = days + EPOCH_SINCE_MARCH_0
  const guess = Math.floor(((total + 2) * 400) / DAYS_IN_400_YEARS)
  const year = daysBefore(guess) > total ? guess - 1 : guess
  const ofYear = total - daysBefore(year)
  const sinceMarch = ((5 * ofYear + 2) / 153) | 0
  return {
    year: sinceMarch < 10 ? year : year + 1,
    month: ((sinceMarch + 2) % 12) + 1,
    day: ofYear - daysBeforeMonth(sinceMarch) + 1,
  }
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
