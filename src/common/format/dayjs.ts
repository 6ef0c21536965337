import { MINUTE, pad, sinceMidnight, startOfDay } from '../values/calendar.js'
import type { DateOnly } from '../values/date-only.js'
import type { TimeOnly } from '../values/time-only.js'
import { type Field, isField, type Token, tokensOf } from './date-pattern.js'
import { formatDate } from './dates.js'
import { DAYJS_PIECE, DAYJS_PREFIX, isDayjsFormat } from './dayjs-pattern.js'
import type { Culture, Locale } from './locale.js'
import { perFormat } from './per-format.js'
import { type WallClock, wallClock } from './time-zone.js'

/**
 * Like `formatDate`, and a format that starts with `dayjs:` has the tokens of Day.js. Names and the
 * localized formats are the culture's, so no locale of Day.js is needed.
 *
 * @example
 * formatDayjs(american, new DateOnly(2024, 1, 5), 'dayjs:ll') // 'Jan 5, 2024'
 */
export function formatDayjs(
  locale: Locale,
  value: Date | DateOnly | TimeOnly | null | undefined,
  format?: string,
): string {
  if (!isDayjsFormat(format)) return formatDate(locale, value, format)
  if (value == null || Number.isNaN(+value)) return ''
  const clock = value instanceof Date ? clockOf(value, locale.timeZone) : value
  const pattern = translationOf(locale.culture, format).map((piece) =>
    typeof piece === 'string' ? piece : escaped(piece(clock, locale.culture)),
  )
  // Empty quotes keep neighbours from running together, and one letter from being a standard format.
  return formatDate(locale, value, `''${pattern.join("''")}`)
}

/** `offset` is in minutes. */
type Clock = Partial<WallClock & { readonly offset: number }>

/** Part of a .NET pattern, or a token that .NET lacks. */
type Piece = string | ((clock: Clock, culture: Culture) => string)

const PIECES: Readonly<Record<string, Piece>> = {
  YY: 'yy',
  YYYY: 'yyyy',
  D: 'd',
  DD: 'dd',
  SSS: 'fff',
  A: 'tt',
  a: ({ hour = 0 }, { dayPeriods }) => dayPeriods[hour < 12 ? 0 : 1].toLowerCase(),
  d: ({ dayOfWeek = 1 }) => `${dayOfWeek}`,
  dd: ({ dayOfWeek = 1 }, culture) => shortestDays(culture)[dayOfWeek]!,
  Z: (clock) => offsetText(clock, ':'),
  ZZ: (clock) => offsetText(clock, ''),
}

const translationOf = /* @__PURE__ */ perFormat((culture, format) =>
  Array.from(
    format.slice(DAYJS_PREFIX.length).matchAll(DAYJS_PIECE),
    ([character, text, token]): Piece => {
      if (!token) return escaped(text ?? character)
      return /^l/i.test(token) ? spelled(localized(culture, token)) : (PIECES[token] ?? token)
    },
  ),
)

const escaped = (text: string): string => text.replace(/./gsu, '\\$&')

const spelled = (tokens: readonly Token[]): string =>
  tokens.map((it) => (isField(it) ? it.letter.repeat(it.width) : escaped(it))).join('')

function localized(culture: Culture, token: string): Token[] {
  const standard = (format: string) => tokensOf(culture, format)
  if (token.startsWith('LT')) return standard(token === 'LT' ? 't' : 'T')

  const isShort = token.startsWith('l')
  const resized = (tokens: Token[], widthOf: (field: Field) => number) =>
    tokens.map((it) => (isField(it) && /[Md]/.test(it.letter) ? { ...it, width: widthOf(it) } : it))
  if (token.length === 1)
    return resized(standard('d'), ({ width }) => (width > 2 ? width : isShort ? 1 : 2))

  const long = token.length === 4 ? standard('D') : withoutWeekday(standard('D'))
  const date = isShort ? resized(long, ({ width }) => (width > 2 ? 3 : 1)) : long
  return token.length === 2 ? date : [...date, ' ', ...standard('t')]
}

/** Also without the comma or the word that joins it to the date. */
function withoutWeekday(tokens: Token[]): Token[] {
  const at = tokens.findIndex((it) => isField(it) && it.letter === 'd' && it.width > 2)
  if (at < 0) return tokens
  const [before, after] = [tokens.slice(0, at), tokens.slice(at + 1)]
  const rest = after.some(isField) ? after.slice(after.findIndex(isField)) : []
  if (!before.some(isField)) return rest
  const isDatePart = (it: Token) => isField(it) || !/[\s,،(]/.test(it)
  return rest.length > 0
    ? [...before, ...rest]
    : before.slice(0, before.findLastIndex(isDatePart) + 1)
}

/** Two letters, where those tell the days apart and cut no letter from its mark. */
function shortestDays({ shortDays }: Culture): readonly string[] {
  const cut = shortDays.map((name) => /^\p{L}{2}(?!\p{M})/u.exec(name)?.[0] ?? name)
  return new Set(cut).size === cut.length ? cut : shortDays
}

function clockOf(date: Date, timeZone: string): Clock {
  const clock = wallClock(date, timeZone)
  const { year, month, day, hour, minute, second, millisecond } = clock
  const local = startOfDay(year, month, day) + sinceMidnight(hour, minute, second, millisecond)
  return { ...clock, offset: Math.round((local - date.getTime()) / MINUTE) }
}

function offsetText({ offset = 0 }: Clock, separator: string): string {
  const minutes = Math.abs(offset)
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60), 2)}${separator}${pad(minutes % 60, 2)}`
}
