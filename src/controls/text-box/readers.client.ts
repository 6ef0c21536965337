import type { Locale } from '../../common/format/locale.js'

export interface Typing {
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

export const stringReader: Reader = { read: (text) => text, problem: '', keepsSpaces: true }
