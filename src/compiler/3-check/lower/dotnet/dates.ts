import { js, type Code } from '../../../code/code.js'
import { dotNetHelper, locale, own } from '../../../code/runtime.js'
import { lowerFirst } from '../../../../common/strings.js'
import { method, named, property, type DotNetMembers } from './member.js'

const wallClock = own('common/format/time-zone', 'wallClock')

/** `DateOnly` and `TimeOnly` need no such table: their `Year` is their own `year`. */
export const DATE: DotNetMembers = {
  ...Object.fromEntries(
    ['Year', 'Month', 'Day', 'Hour', 'Minute', 'Second', 'Millisecond'].map((name) => [
      name,
      property((date) => js`${wallClock}(${date}, ${locale}.timeZone).${lowerFirst(name)}`),
    ]),
  ),
  // A Date is an instant, which is shown in the page's zone as it is.
  ToBrowserLocalTime: { ...method(0, 0, (date) => date), takesNull: true, isTransparent: true },
}

export const DATE_TIME_STATICS: DotNetMembers = {
  ...named('Now UtcNow', { ...property(() => 'new Date()'), readsClock: true }),
  Today: { ...property(() => dotNetHelper('dates')('today', locale)), readsClock: true },
}

const partOfDate = (type: Code): DotNetMembers => ({
  FromDateTime: method(1, 1, (_, date) => dotNetHelper('dates')('partOf', type, date, locale)),
})

export const DATE_ONLY_STATICS = partOfDate(own('common/values/date-only', 'DateOnly'))
export const TIME_ONLY_STATICS = partOfDate(own('common/values/time-only', 'TimeOnly'))
