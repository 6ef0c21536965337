import { Readable } from 'node:stream'
import { setImmediate as otherRequests } from 'node:timers/promises'
import type { Options } from 'csv-parse'
import { SEPARATOR_LINE } from '../../formats/seed-csv.js'
import { restored } from '../cells.js'
import { unreadable } from './refusals.js'
import { HEADER_LINES, type Table } from './table.js'

const SEPARATORS = [',', ';', '\t', '|']
const CHUNK = 64 * 1024

const DIALECT: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
}

/** `score` says how much a line looks like the header, which tells the separator. */
export async function readCsv(table: Table, whole: string, score: (cells: string[]) => number) {
  const [preamble = '', named] = SEPARATOR_LINE.exec(whole) ?? []
  const text = unfenced(whole.slice(preamble.length))
  const delimiter = named ?? separatorOf(text, score)
  table.usualMark = delimiter === ',' ? '.' : delimiter === ';' ? ',' : undefined

  const { parse, CsvError } = await import('csv-parse')
  let number = 0
  const parser = parse({
    ...DIALECT,
    delimiter,
    on_record(cells: string[]) {
      table.add(++number, cells.map(restored))
      return null
    },
  })
  try {
    await Readable.from(chunksOf(Buffer.from(text)))
      .pipe(parser)
      .toArray()
  } catch (error) {
    throw error instanceof CsvError ? unreadable(table.caller, 'SheetOpenQuote', number + 1) : error
  }
}

/** Text that was copied from a chat ends with the fence that it starts with. */
const unfenced = (text: string): string =>
  text.startsWith('```') && text.trimEnd().endsWith('\n```') ? text.trimEnd().slice(0, -3) : text

/** The names of columns hold no line breaks, so the first lines can be split without a parser. */
function separatorOf(text: string, score: (cells: string[]) => number): string {
  const lines = text
    .slice(0, CHUNK)
    .split('\n')
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
  const best = SEPARATORS.map((separator) =>
    Math.max(0, ...lines.slice(0, HEADER_LINES).map((line) => score(line.split(separator)))),
  )
  return SEPARATORS[best.indexOf(Math.max(...best))]!
}

async function* chunksOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK) {
    yield bytes.subarray(start, start + CHUNK)
    await otherRequests()
  }
}
