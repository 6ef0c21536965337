/** Reads the values of seed rows, which in a CSV file are written as some spreadsheet liked. */
import { parseExactJson } from '../values/exact-json.js'
import { readValue } from '../values/read-value.js'
import type { Field } from './model.js'
import type { FieldType } from './options.js'

/** Gives `undefined` for what is no value of the field. */
export type ValueReader = (field: Field, input: unknown) => unknown

type Mark = '.' | ','

const isNumeric = ({ type }: Field): boolean => /^(int|long|double|decimal)$/.test(type)

const NUMBERS: Record<Mark, RegExp> = {
  '.': /^[-+]?(\d*|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d+)?(e[-+]?\d+)?$/i,
  ',': /^[-+]?(\d*|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?(e[-+]?\d+)?$/i,
}

const marksThatRead = (text: string): Mark[] =>
  (['.', ','] as const).filter((mark) => NUMBERS[mark].test(text))

const invariant = (text: string, mark: Mark): string =>
  text.replace(/[.,'’\s]/g, (found) => (found === mark ? '.' : ''))

/**
 * `1,234` and `1.234` can each be read in two ways. The file's other numbers decide, or else its
 * separator. Where those speak against the cell or against each other, it is not read at all.
 */
export function cellReader(
  cells: readonly { readonly field: Field; readonly input: unknown }[],
  hasDecimalComma: boolean,
): ValueReader {
  const evident = new Set(
    cells
      .filter(({ field, input }) => isNumeric(field) && typeof input === 'string')
      .map(({ input }) => marksThatRead(input as string))
      .flatMap((marks) => (marks.length === 1 ? marks : [])),
  )
  const usual: Mark = hasDecimalComma ? ',' : '.'

  function numberIn(text: string): string | undefined {
    const marks = marksThatRead(text)
    if (marks.length === 0) return text
    if (marks.length === 1 || !/[.,]/.test(text)) return invariant(text, marks[0]!)
    if (evident.size === 1) return invariant(text, [...evident][0]!)
    return evident.size === 0 && text.includes(usual) ? invariant(text, usual) : undefined
  }

  return (field, input) => {
    const text = input as string
    if (isNumeric(field)) return readValue(field, numberIn(text))
    return readValue(field, field.type === 'list' ? jsonIn(text) : text)
  }
}

function jsonIn(text: string): unknown {
  try {
    return parseExactJson(text)
  } catch {
    return undefined
  }
}

const FILE = 'an object with a fileName and its content in Base64'
const FORMS: Record<Exclude<FieldType, 'enum'>, string> = {
  string: 'text in quotes',
  int: 'a whole number of 32 bits, such as 1200',
  long: 'a whole number of 64 bits, such as 1200',
  double: 'a number, such as 1200.5',
  decimal: 'a number, such as 1200.5',
  boolean: 'true or false',
  guid: 'a GUID, such as 3f2b8c1e-5d47-4a09-9b6e-7c1d2e3f4a5b',
  dateTime: 'a date and a time, such as 2030-12-31T18:30:00Z',
  date: 'a date, such as 2030-12-31',
  time: 'a time, such as 18:30',
  list: 'a JSON array of its items',
  binary: 'Base64',
  file: FILE,
  image: FILE,
}

/** What a value of the field looks like. */
export const formOf = ({ type, enum: given }: Field): string =>
  type === 'enum' ? `one of ${given!.members.map(({ name }) => name).join(', ')}` : FORMS[type]
