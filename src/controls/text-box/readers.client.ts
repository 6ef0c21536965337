import type { Locale } from '../../common/format/locale.js'
import { parseDate, parseDateOnly, parseTimeOnly } from '../../common/format/parse-dates.js'
import { parseNumberText } from '../../common/format/parse-numbers.js'

interface Typing {
  readonly locale: Locale
  readonly format: string | undefined
  readonly previous: unknown
  /** A native number input gives a point and no groups, whatever the culture. */
  readonly isInvariant: boolean
}

/** Reads typed text as one kind of value. */
export interface Reader {
  /** Gives `undefined` for text that is no such value. */
  read(text: string, typing: Typing): unknown
  readonly problem: string
  readonly keepsSpaces?: boolean
}

/** The number as invariant text, from which each numeric type makes an exact value. */
export const numberText = (text: string, { locale, format, isInvariant }: Typing) =>
  isInvariant ? /^-?[\d.]+(e[-+]?\d+)?$/i.exec(text)?.[0] : parseNumberText(locale, text, format)

export const stringReader: Reader = { read: (text) => text, problem: '', keepsSpaces: true }

export const numberReader: Reader = {
  read(text, typing) {
    const value = Number(numberText(text, typing))
    return Number.isFinite(value) ? value : undefined
  },
  problem: 'Enter a number.',
}

export const bigintReader: Reader = {
  read(text, typing) {
    const digits = numberText(text, typing) ?? ''
    return /^-?\d+$/.test(digits) ? BigInt(digits) : undefined
  },
  problem: 'Enter a whole number.',
}

export const dateReader: Reader = {
  read: (text, { locale, format, previous }) =>
    parseDate(locale, text, format, previous as Date | null | undefined),
  problem: 'Enter a valid date.',
}

export const dateOnlyReader: Reader = {
  read: (text, { locale, format }) => parseDateOnly(locale, text, format),
  problem: 'Enter a valid date.',
}

export const timeOnlyReader: Reader = {
  read: (text, { locale, format }) => parseTimeOnly(locale, text, format),
  problem: 'Enter a valid time.',
}
