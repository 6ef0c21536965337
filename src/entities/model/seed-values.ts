/** Reads the values of seed rows, which in a CSV file are written as some spreadsheet liked. */
import { dateSpeller, isoTime } from '../values/date-spelling.js'
import { tryParseExactJson } from '../values/exact-json.js'
import { numberSpeller } from '../values/number-spelling.js'
import { readValue } from '../values/read-value.js'
import type { Field } from './model.js'
import type { FieldType } from './options.js'
import { isDated, isNumeric } from './value-types.js'

/** Gives `undefined` for what is no value of the field. */
export type ValueReader = (field: Field, input: unknown) => unknown

/** How a cell is spelled can depend on the other `cells` of its file. */
export function cellReader(
  cells: readonly { readonly field: Field; readonly input: unknown }[],
  hasDecimalComma: boolean,
): ValueReader {
  const textsOf = (isWanted: (field: Field) => boolean) =>
    cells.flatMap(({ field, input }) =>
      isWanted(field) && typeof input === 'string' ? [input] : [],
    )
  const spellNumber = numberSpeller(textsOf(isNumeric), hasDecimalComma ? ',' : '.')
  const spellDate = dateSpeller(textsOf(isDated))

  function respelled(field: Field, text: string): unknown {
    const { type } = field
    if (isNumeric(field)) return spellNumber(text)
    if (isDated(field)) return spellDate(text)
    if (type === 'time') return isoTime(text)
    return type === 'list' ? tryParseExactJson(text) : text
  }
  return (field, input) => readValue(field, respelled(field, input as string))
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
