import {
  type Field,
  type FieldLetter,
  isField,
  isNumeric,
  type Token,
  tokensOf,
} from './date-pattern.js'
import type { Culture } from './locale.js'
import { perFormat } from './per-format.js'
import { looseSource, normalize } from './typed-text.js'

/**
 * The digits typed for each field. A month name becomes its number, `t` is 0 for AM and 1 for PM,
 * and an hour on either clock is `H`.
 */
export type Reading = { [letter in Exclude<FieldLetter, 'h'>]?: string | undefined }

export interface DateReader {
  /** Whether the format has a field with one of these letters. */
  shows(letters: string): boolean
  read(text: string): Reading | undefined
}

/**
 * Turns a format into one regular expression. Dots, commas, slashes, hyphens and spaces all count
 * as one space, so `5.1.2024` and `5 / 1 / 2024` read alike. The format's own words, the weekday
 * and the fields of the time may be left out.
 */
export const readerOf = /* @__PURE__ */ perFormat((culture, format): DateReader => {
  const tokens = tokensOf(culture, format)
  const fields = tokens.filter(isField)
  const months = monthNames(culture)
  const days = [...culture.days, ...culture.shortDays]
  const periods = [...culture.dayPeriods, ...culture.dayPeriods.map((name) => name.charAt(0))]

  const sourceOf = (token: Token, index: number) => {
    if (!isField(token)) return simplify(token) && ` ?(?:${anyOf([token])})?`
    const isPacked = [tokens[index - 1], tokens[index + 1]].some((t) => isField(t) && isNumeric(t))
    const digits = digitsSource(token, isPacked)
    if (token.letter === 'M') return ` ?(${anyOf(months)}|${digits})`
    if (!isNumeric(token)) return ` ?(${anyOf(token.letter === 't' ? periods : days)})?`
    if ('yd'.includes(token.letter)) return ` ?(${digits})`
    // Every culture understands 15:30, whatever it writes.
    return `(?:[ ${'ms'.includes(token.letter) ? ':' : ''}]?(${digits}))?`
  }
  const pattern = new RegExp(`^${tokens.map(sourceOf).join('')}$`)

  return {
    shows: (letters) => fields.some(({ letter }) => letters.includes(letter)),
    read(text) {
      const match = pattern.exec(simplify(text))
      if (!match) return undefined
      const reading: Reading = {}
      fields.forEach((field, index) => {
        const typed = match[index + 1]
        const { letter } = field
        if (!typed) return
        if (letter === 't') reading.t = `${indexOf(periods, typed) % 2}`
        else if (letter === 'M' && /\D/.test(typed))
          reading.M = `${(indexOf(months, typed) % 12) + 1}`
        else if (letter === 'M' || isNumeric(field)) reading[letter === 'h' ? 'H' : letter] = typed
      })
      return reading
    },
  }
})

/** Padding is optional, except where fields touch and only their widths part them: `yyyyMMdd`. */
function digitsSource({ letter, width }: Field, isPacked: boolean): string {
  if (isPacked) return `\\d{${width},${Math.max(width, 2)}}`
  // Beside `yyyy`, one digit or three are a slip of the finger.
  if (letter === 'y' && width % 2 === 0) return '(?:\\d\\d){1,2}(?!\\d)'
  return `\\d{1,${letter === 'f' ? 7 : letter === 'y' ? 4 : 2}}(?!\\d)`
}

function monthNames(culture: Culture): string[] {
  const { months, shortMonths, genitiveMonths = [], shortGenitiveMonths = [] } = culture
  return [...months, ...genitiveMonths, ...shortGenitiveMonths, ...shortMonths]
}

function simplify(text: string): string {
  return normalize(text)
    .replace(/[ .,/-]+/g, ' ')
    .trim()
}

/** Longest first, or the Vietnamese `tháng 12` could be read as `tháng 1` and a day. */
function anyOf(names: string[]): string {
  return names
    .map(simplify)
    .sort((a, b) => b.length - a.length)
    .map(looseSource)
    .join('|')
}

function indexOf(names: string[], typed: string): number {
  const key = (name: string) => simplify(name).replaceAll(' ', '')
  return names.map(key).indexOf(key(typed))
}
