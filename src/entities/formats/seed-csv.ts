import { createRequire } from 'node:module'
import type * as Csv from 'csv-parse/sync'
import type { Origin, SeedFile, SeedRow } from '../model/definition.js'
import type { Report } from '../model/problems.js'
import { brokenCsv } from './problems.js'

interface Cell {
  readonly text: string
  readonly origin: Origin
}

interface Line {
  readonly cells: readonly Cell[]
  readonly origin: Origin
}

/** Excel reads this first line as the choice of a separator. */
export const SEPARATOR_LINE = /^sep=([,;\t|])\n/i

/** The first line that is not blank names the fields. Gives nothing if the file is broken. */
export function readSeedCsv(file: string, text: string, report: Report): SeedFile | undefined {
  const [preamble = '', chosen] = SEPARATOR_LINE.exec(text) ?? []
  // A field's name has none of these, so the first one in the file is the separator.
  const delimiter = chosen ?? /[,;\t|]/.exec(/^.*\p{L}.*$/mu.exec(text)?.[0] ?? '')?.[0] ?? ','
  const lines = linesOf(file, text, preamble.length, delimiter, report)
  if (!lines) return undefined
  const [header, ...body] = lines.filter(({ cells }) => cells.some((cell) => cell.text !== ''))
  if (!header) {
    const problem = brokenCsv(`${file} is empty.`, 'Name the properties in its first line.')
    return report(problem, { origin: { file, start: 0, end: 0 } })
  }

  const names = header.cells.map((cell) => cell.text)
  const repeat = names.findIndex((name, index) => name && names.indexOf(name) < index)
  if (repeat >= 0) {
    const problem = brokenCsv(`There are two columns named ${names[repeat]}.`, 'Remove one.')
    return report(problem, header.cells[repeat])
  }
  const [stray] = body.flatMap(({ cells }) => cells.filter((it, at) => it.text && !names[at]))
  if (stray) {
    const hint =
      'The first line has to name every column, and a value with a separator needs quotes.'
    return report(brokenCsv(`"${stray.text}" is in a column that has no name.`, hint), stray)
  }
  const rows = body.map((line) => rowOf(line, names))
  return { header: rowOf(header, names), rows, hasDecimalComma: delimiter === ';' }
}

function rowOf({ cells, origin }: Line, names: readonly string[]): SeedRow {
  const filled = cells.flatMap((cell, index) => (cell.text ? [{ name: names[index]!, cell }] : []))
  return {
    origin,
    values: Object.fromEntries(filled.map(({ name, cell }) => [name, cell.text])),
    origins: Object.fromEntries(filled.map(({ name, cell }) => [name, cell.origin])),
  }
}

function linesOf(file: string, text: string, from: number, delimiter: string, report: Report) {
  // Only the tools read seeds, so a running app does not pay for the parser.
  const { parse, CsvError } = createRequire(import.meta.url)('csv-parse/sync') as typeof Csv
  const bytes = Buffer.from(text.slice(from))
  let [byte, start] = [0, from]
  const lines: Line[] = []
  let cells: Cell[] = []
  try {
    parse(bytes, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      trim: true,
      cast(value, { bytes: reached }) {
        const length = bytes.toString('utf8', byte, reached).length
        cells.push({ text: value, origin: { file, start, end: start + length } })
        ;[byte, start] = [reached + 1, start + length + 1]
        return value
      },
      on_record() {
        lines.push({ cells, origin: { file, start: cells[0]!.origin.start, end: start - 1 } })
        cells = []
        return null
      },
    })
    return lines
  } catch (failure) {
    if (!(failure instanceof CsvError)) throw failure
    const hint = 'Put quotes around the whole value, and double each quote inside it.'
    const origin = { file, start, end: start + 1 }
    return report(brokenCsv('The quotes of this value do not match.', hint), { origin })
  }
}
