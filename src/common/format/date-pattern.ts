import type { Culture } from './locale.js'

export type FieldLetter = 'y' | 'M' | 'd' | 'H' | 'h' | 'm' | 's' | 'f' | 't'

/** A run of one letter in a pattern: `MMM` is `{ letter: 'M', width: 3 }`. */
export interface Field {
  readonly letter: FieldLetter
  readonly width: number
}

/** A field, or text that is shown as it is. */
export type Token = Field | string

/** The tokens of a custom format, or of the pattern for which a standard format stands. */
export function tokensOf({ patterns }: Culture, format: string): Token[] {
  // `m` and `y` are other spellings of `M` and `Y`.
  const pattern = format.length > 1 ? format : (patterns[format] ?? patterns[format.toUpperCase()])
  if (!pattern) throw new RangeError(`"${format}" is not a date format.`)
  return tokenize(pattern)
}

export function tokenize(pattern: string): Token[] {
  // A leading % only marks one letter as a custom format: `%d` is the day, `d` the short date.
  const matches = pattern.replace(/^%/, '').matchAll(/([yMdHhmsft])\1*|'(.*?)'|"(.*?)"|\\?(.)/gsu)
  return Array.from(matches, ([run, letter, single, double, character]) =>
    letter
      ? { letter: letter as FieldLetter, width: run.length }
      : (single ?? double ?? character ?? ''),
  )
}

export function isField(token: Token | undefined): token is Field {
  return typeof token === 'object'
}

/** Whether a field is written in digits, unlike `MMM`, `ddd` and `tt`. */
export function isNumeric({ letter, width }: Field): boolean {
  return letter === 'M' || letter === 'd' ? width < 3 : letter !== 't'
}
