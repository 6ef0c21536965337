/** Brings what people type into the forms that `dateSpeller` and `numberSpeller` know. */
import { plain } from '../columns.js'

/** East Asian keyboards give wide digits and signs. */
const narrowed = (text: string): string =>
  text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))

/** As Excel has it: 29 is 2029, and 30 is 1930. */
const fullYear = (year: string): string =>
  year.length === 2 ? `${Number(year) < 30 ? 20 : 19}${year}` : year

const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`
const MONTH = String.raw`(?<month>\p{L}{3,})\.?`
const YEAR = String.raw`(?<year>\d{4}|\d\d)`
const GAP = '(?: de |[-/., ]{1,2})'
const TIME = '(?:,? (?:at )?(?<time>\\d.*))?'

const NAMED = [
  `${DAY}${GAP}${MONTH}${GAP}${YEAR}`,
  `${MONTH}${GAP}${DAY}${GAP}${YEAR}`,
  `(?<year>\\d{4})${GAP}${MONTH}${GAP}${DAY}`,
].map((date) => new RegExp(`^(?:\\p{L}+\\.?,? )?${date}${TIME}$`, 'iu'))

/** By their long and short names, in English and in the user's language. */
function monthsIn(culture: string): Map<string, number> {
  const months = new Map([['sept', 9]])
  for (const language of ['en', culture]) {
    for (const month of ['long', 'short'] as const) {
      // Some languages inflect a month that follows a day.
      for (const day of [undefined, 'numeric'] as const) {
        const format = new Intl.DateTimeFormat(language, {
          month,
          day,
          calendar: 'gregory',
          timeZone: 'UTC',
        })
        for (let index = 0; index < 12; index++) {
          const parts = format.formatToParts(Date.UTC(2001, index))
          months.set(plain(parts.find(({ type }) => type === 'month')!.value), index + 1)
        }
      }
    }
  }
  return months
}

/** Names of months, years of two digits, and `20260403`. */
export function dateRespeller(culture: string): (text: string) => string {
  const months = monthsIn(culture)
  return (given) => {
    const text = narrowed(given)
      .replace(/\s+/g, ' ')
      .replace(/ ?(UTC|GMT)$/, 'Z')
    const named = NAMED.map((pattern) => pattern.exec(text)?.groups).find(Boolean)
    const month = named && months.get(plain(named['month']!))
    if (month)
      return `${fullYear(named['year']!)}-${month}-${named['day']} ${named['time'] ?? ''}`.trim()
    return text
      .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
      .replace(
        /^(\d\d?([./]) ?\d\d?\2 ?)(\d\d)(?=$|,? )/,
        (_, start: string, _mark, year: string) => start + fullYear(year),
      )
  }
}

/** Without a currency's sign, and with a minus in front for `(12)`, `12-` and `−12`. */
export const bareNumber = (text: string): string =>
  narrowed(text)
    .replace(/\s?(?!¢)\p{Sc}\s?/u, '')
    .replace(/[−–]/, '-')
    .replace(/^\((.+)\)$|^([^-]+)-$/, '-$1$2')

/** With Excel's words in the languages in which it is used most. */
const TRUE =
  'true 1 yes y t x on wahr vrai verdadero vero verdadeiro waar sant sand pravda prawda igaz tosi истина ja oui si sim ano tak'
const FALSE =
  'false 0 no n f off falsch faux falso onwaar falskt falsk usann nepravda fałsz hamis epatosi ложь nein non nee nej nao ne nie'

export const truthWords = (yes: string, no: string): ReadonlyMap<string, boolean> =>
  new Map([
    ...[...TRUE.split(' '), yes].map((word) => [plain(word), true] as const),
    ...[...FALSE.split(' '), no].map((word) => [plain(word), false] as const),
  ])
