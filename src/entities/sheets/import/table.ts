import type { Caller } from '../../service/caller.js'
import type { Mark } from '../../values/number-spelling.js'
import { isBlank, type Cell } from '../cells.js'
import { overLimit } from './refusals.js'

export interface Line {
  /** As a spreadsheet numbers its rows. */
  readonly number: number
  readonly cells: readonly Cell[]
}

/** The header is among this many lines that are not blank. */
export const HEADER_LINES = 30

const MOST_COLUMNS = 1000
export const MOST_CELLS = 5_000_000

/** The lines of a file that are not blank. It refuses to grow past the limits. */
export class Table {
  readonly lines: Line[] = []
  /** The decimal mark that goes with the file's separator. */
  usualMark?: Mark
  #cells = 0

  constructor(readonly caller: Caller) {}

  add(number: number, cells: Cell[]): void {
    const width = cells.findLastIndex((cell) => !isBlank(cell)) + 1
    if (width === 0) return
    this.demandWidth(width)
    this.#cells += width
    if (this.#cells > MOST_CELLS) throw overLimit(this.caller, 'SheetTooWide')
    this.demandLength(this.lines.length - HEADER_LINES)
    this.lines.push({ number, cells: cells.slice(0, MOST_COLUMNS) })
  }

  demandWidth(columns: number): void {
    if (columns > MOST_COLUMNS) throw overLimit(this.caller, 'SheetTooWide')
  }

  demandLength(rows: number): void {
    const { importRows } = this.caller.context!.application.limits
    if (rows > importRows) throw overLimit(this.caller, 'SheetTooLong', importRows)
  }
}
