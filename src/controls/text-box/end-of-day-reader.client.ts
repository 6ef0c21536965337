import { instantOf, wallClock } from '../../common/format/time-zone.js'
import { dateReader } from './date-readers.client.js'
import type { Reader } from './readers.client.js'

/** The last instant before the next day begins, however long daylight saving makes this one. */
export const endOfDayReader: Reader = {
  read(text, typing) {
    const date = dateReader.read(text, { ...typing, previous: undefined }) as Date | undefined
    if (!date) return undefined
    const { timeZone } = typing.locale
    const { year, month, day } = wallClock(date, timeZone)
    const midnight = { year, month, day: day + 1, hour: 0, minute: 0, second: 0, millisecond: 0 }
    return new Date(instantOf(midnight, timeZone).getTime() - 1)
  },
  problem: 'Enter a valid date.',
}
