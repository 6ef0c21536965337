/** What export and import agree on, whatever the file's format. */

/** Text, or a value of a workbook's own types. Empty text is an empty cell. */
export type Cell = string | TypedCell

export interface TypedCell {
  /** A `double` is a number that a workbook holds exactly, however many digits it has. */
  readonly kind: 'number' | 'double' | 'boolean' | 'date' | 'dateTime' | 'time' | 'error'
  /** As JSON or ISO 8601 has it. */
  readonly text: string
}

export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text)

export const isBlank = (cell: Cell): boolean => textOf(cell).trim() === ''

/** 0 gives A, and 26 gives AA. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) +
  String.fromCharCode(65 + (index % 26))

/** The digits of a number that spreadsheets keep. */
export const EXACT_DIGITS = 15

/** Workbooks count days from the end of 1899. This is the first of 1970. */
export const EPOCH_SERIAL = 25_569

/** Before March 1900 their calendar is wrong. */
export const FIRST_SERIAL = 61

const LONGEST_TEXT = 32_767

/** Excel takes a workbook with a longer cell for damaged. */
export const clipped = (text: string): string =>
  text.length > LONGEST_TEXT
    ? `${text.slice(0, LONGEST_TEXT - 1).replace(/\p{Surrogate}$/u, '')}…`
    : text

/** With the apostrophes that it may start with, so that adding one can be undone. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[-=+@－＝＋＠])/

export const looksLikeFormula = (text: string): boolean => FORMULA.test(text)

/** CSV has no types, so only an apostrophe keeps a spreadsheet from running text. */
export const defused = (text: string): string => (looksLikeFormula(text) ? `'${text}` : text)

export const restored = (text: string): string =>
  text.startsWith("'") && looksLikeFormula(text) ? text.slice(1) : text

/** Several values in one cell: `red, "black, matt"`. */
export const joinItems = (items: readonly string[]): string =>
  items
    .map((item) => (/[,;"\n]|^[\s[]|\s$|^$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item))
    .join(', ')

export const splitItems = (text: string): string[] =>
  Array.from(
    text.matchAll(/"((?:[^"]|"")*)"(?= *(?:[,;\n]|$))|[^,;\s][^,;\n]*/g),
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole.trim(),
  )
