import { dateScalar } from '../../common/state/date-scalar.js'
import { DAY, daysSinceEpoch, sinceMidnight } from '../../common/values/calendar.js'

const ZERO = 48

/** Once it is optimised, as on a server, this takes a fraction of the engine's time. */
function dateOfIso(text: string): Date {
  const pair = (at: number) => 10 * (text.charCodeAt(at) - ZERO) + text.charCodeAt(at + 1) - ZERO
  const days = daysSinceEpoch(100 * pair(0) + pair(2), pair(5), pair(8))
  const millisecond = 10 * pair(20) + text.charCodeAt(22) - ZERO
  return new Date(days * DAY + sinceMidnight(pair(11), pair(14), pair(17), millisecond))
}

export const date = dateScalar(dateOfIso)
