import type { Locale } from '../../format/locale.js'
import { instantOf, wallClock } from '../../format/time-zone.js'

/** The midnight at which the current day began in the page's zone. */
export function today({ timeZone }: Locale): Date {
  const now = wallClock(new Date(), timeZone)
  return instantOf({ ...now, hour: 0, minute: 0, second: 0, millisecond: 0 }, timeZone)
}

/** The day or the time of day that an instant is in the page's zone. Null stays null. */
export const partOf = <Part, Given extends Date | null | undefined>(
  type: { from(date: Date, timeZone: string): Part },
  date: Given,
  { timeZone }: Locale,
): Part | Exclude<Given, Date> =>
  date == null ? (date as Exclude<Given, Date>) : type.from(date, timeZone)
