import type { DateConventions } from '../../common/format/locale.js'

type Options = Intl.DateTimeFormatOptions

/** Every field has one digit, so a leading zero shows that the culture pads it. */
const SAMPLE = Date.UTC(2023, 0, 5, 3, 4, 9)
const MONTHS = Array.from({ length: 12 }, (_, month) => Date.UTC(2023, month, 5))
/** 1 January 2023 was a Sunday. */
const DAYS = Array.from({ length: 7 }, (_, day) => Date.UTC(2023, 0, 1 + day))

/** Learns a culture's names and patterns from how `Intl` writes sample dates. */
export function dateConventions(culture: string): DateConventions {
  const intl = (options: Options) =>
    new Intl.DateTimeFormat(culture, {
      ...options,
      calendar: 'gregory',
      numberingSystem: 'latn',
      timeZone: 'UTC',
    })
  const alone = (options: Options, dates: number[]) => {
    const format = intl(options)
    return dates.map((date) => format.format(date))
  }
  const monthsWithin = (options: Options) => {
    const format = intl(options)
    return MONTHS.map((date) => partOf(format, date, 'month'))
  }

  const months = alone({ month: 'long' }, MONTHS)
  const shortMonths = namesOr(alone({ month: 'short' }, MONTHS), months)
  const genitiveMonths = namesOr(monthsWithin({ dateStyle: 'full' }), months)
  const shortGenitiveMonths = namesOr(monthsWithin({ month: 'short', day: 'numeric' }), shortMonths)
  const twelveHours = intl({ hour: 'numeric', hourCycle: 'h12' })
  const periodAt = (hour: number) => partOf(twelveHours, Date.UTC(2023, 0, 5, hour), 'dayPeriod')

  return {
    months,
    shortMonths,
    ...(differ(genitiveMonths, months) && { genitiveMonths }),
    ...(differ(shortGenitiveMonths, shortMonths) && { shortGenitiveMonths }),
    days: alone({ weekday: 'long' }, DAYS),
    shortDays: alone({ weekday: 'short' }, DAYS),
    dayPeriods: [periodAt(9), periodAt(15)],
    patterns: standardPatterns((options) => patternOf(intl(options))),
  }
}

function standardPatterns(pattern: (options: Options) => string): Record<string, string> {
  const d = pattern({ dateStyle: 'short' })
  const D = pattern({ dateStyle: 'full' })
  const t = pattern({ timeStyle: 'short' })
  const T = pattern({ timeStyle: 'medium' })
  const M = pattern({ month: 'long', day: 'numeric' })
  const Y = pattern({ month: 'long', year: 'numeric' })
  return { d, D, t, T, M, Y, f: `${D} ${t}`, F: `${D} ${T}`, g: `${d} ${t}`, G: `${d} ${T}` }
}

function patternOf(format: Intl.DateTimeFormat): string {
  const hour = format.resolvedOptions().hour12 ? 'h' : 'H'
  const specifier = ({ type, value }: Intl.DateTimeFormatPart) => {
    switch (type) {
      case 'year':
        // Always in full: an edited date must not lose its century.
        return 'yyyy'
      case 'month':
        return isNumber(value) ? 'M'.repeat(value.length) : 'MMMM'
      case 'day':
        return 'd'.repeat(value.length)
      case 'weekday':
        return 'dddd'
      case 'hour':
        return hour.repeat(value.length)
      case 'minute':
        return 'm'.repeat(value.length)
      case 'second':
        return 's'.repeat(value.length)
      case 'dayPeriod':
        return 'tt'
      default:
        return plainSpaces(value).replace(/[a-z'"\\%]/gi, '\\$&')
    }
  }
  return format.formatToParts(SAMPLE).map(specifier).join('')
}

function partOf(format: Intl.DateTimeFormat, date: number, wanted: string): string {
  return plainSpaces(format.formatToParts(date).find(({ type }) => type === wanted)?.value ?? '')
}

/** Some versions of ICU put a narrow no-break space before PM, and others a plain one. */
function plainSpaces(text: string): string {
  return text.replaceAll('\u202f', ' ')
}

/** In some settings a culture writes its months as numbers, which are of no use as names. */
function namesOr(names: string[], fallback: string[]): string[] {
  return names.some(isNumber) ? fallback : names
}

function isNumber(text: string): boolean {
  return /^\d+$/.test(text)
}

function differ(names: string[], others: string[]): boolean {
  return names.some((name, index) => name !== others[index])
}
