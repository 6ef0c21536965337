import { parseNumberText } from '../../common/format/parse-numbers.js'
import type { Reader, Typing } from './readers.client.js'

/** The number as invariant text, from which each numeric type makes an exact value. */
export const numberText = (text: string, { locale, format, isInvariant }: Typing) =>
  isInvariant ? /^-?[\d.]+(e[-+]?\d+)?$/i.exec(text)?.[0] : parseNumberText(locale, text, format)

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
