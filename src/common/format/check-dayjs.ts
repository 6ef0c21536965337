import { DAYJS_PIECE, DAYJS_PREFIX } from './dayjs-pattern.js'

export type DateKind = 'date' | 'dateOnly' | 'timeOnly'

const AVAILABLE = {
  date: { name: 'Date', tokens: /./ },
  dateOnly: { name: 'DateOnly', tokens: /^([YMDd]+|ll?|LL?)$/ },
  timeOnly: { name: 'TimeOnly', tokens: /^([HhmsSaA]+|LTS?)$/ },
}

/** Letters that are fields in .NET, or half of a token, and that Day.js would show as they are. */
const ADVICE: Readonly<Record<string, string>> = {
  y: 'The year is YYYY or YY.',
  Y: 'The year is YYYY or YY.',
  t: 'AM or PM is A.',
  f: 'Milliseconds are SSS.',
  S: 'Seconds are ss, and milliseconds SSS.',
}

/** A sentence that says why a `dayjs:` format cannot be used for a kind of value, if it cannot. */
export function dayjsProblem(kind: DateKind | 'number', format: string): string | undefined {
  if (kind === 'number') return `"${format}" is a format for dates and times, not for a number.`
  const { name, tokens: available } = AVAILABLE[kind]
  const pieces = [...format.slice(DAYJS_PREFIX.length).matchAll(DAYJS_PIECE)]

  for (const [index, [whole, text, token]] of pieces.entries()) {
    if (text) continue
    if (whole === '[') return `"${format}" has a bracket that is empty or never closed.`
    // The T of an ISO date is commonly written bare.
    if (!token && /[a-zA-SU-Z]/.test(whole)) {
      const advice = ADVICE[whole] ?? 'Of its plugins, only the localized formats are supported.'
      return `"${whole}" in "${format}" is not a Day.js token. ${advice} To show it as text, put it in square brackets.`
    }
    if (!token) continue
    const next = pieces[index + 1]?.[2]
    if (next?.startsWith(token[0]!))
      return `"${token}${next}" in "${format}" is too long. The longest form is ${token}.`
    if (!available.test(token))
      return `"${token}" in "${format}" shows something that a ${name} does not have.`
  }

  const letters = pieces.map(([, , token]) => token?.[0] ?? '').join('')
  if (!letters) return `"${format}" has no Day.js token, such as YYYY or lll.`
  if (/m/.test(letters) && /[YD]/.test(letters) && !/[MHhs]/.test(letters))
    return `In "${format}", m is the minute. The month is M, as in YYYY-MM-DD.`
  if (/M/.test(letters) && /[Hh]/.test(letters) && !/[YDm]/.test(letters))
    return `In "${format}", M is the month. The minute is m, as in HH:mm.`
  return undefined
}
