import type { Caller } from '../../service/caller.js'
import { columnLetters, isBlank, textOf, type Cell } from '../cells.js'
import { plain, type Column } from '../columns.js'
import type { ImportReport, RowError } from './report.js'
import { HEADER_LINES, type Line } from './table.js'

/** A column, where a file has it. */
export interface Placed {
  readonly column: Column
  readonly index: number
  readonly header: string
}

export const errorAt = (line: Line, placed: Placed | undefined, message: string): RowError => ({
  row: line.number,
  column: placed ? columnLetters(placed.index) : null,
  header: placed?.header ?? null,
  field: placed?.column.name ?? null,
  message,
})

/** Knows columns by their labels and by their names, however those are spelt. */
export class Headers {
  readonly #known = new Map<string, Column>()

  constructor(
    private readonly caller: Caller,
    columns: readonly Column[],
  ) {
    for (const column of columns) this.#known.set(plain(column.name), column)
    for (const column of columns) this.#known.set(plain(column.label), column)
  }

  /** The number of columns that these cells name. */
  readonly score = (cells: readonly Cell[]): number =>
    new Set(cells.flatMap((cell) => this.#known.get(plain(textOf(cell))) ?? [])).size

  /** The first of the lines that name the most. Those above it are a title. */
  findIn(lines: readonly Line[]): Line | undefined {
    const scores = lines.slice(0, HEADER_LINES).map(({ cells }) => this.score(cells))
    const best = Math.max(...scores)
    return best > 0 ? lines[scores.indexOf(best)] : undefined
  }

  place({ number: row, cells }: Line, report: ImportReport): Placed[] {
    const placed: Placed[] = []
    for (const [index, cell] of cells.entries()) {
      if (isBlank(cell)) continue
      const header = textOf(cell).trim()
      const column = this.#known.get(plain(header))
      const rival = placed.find((it) => it.column === column)
      const message = rival
        ? this.caller.say('ColumnRepeated', header, columnLetters(rival.index))
        : this.caller.say('ColumnUnknown', header)
      if (column && !rival) placed.push({ column, index, header })
      else report.addError({ row, column: columnLetters(index), header, field: null, message })
    }
    return placed
  }
}
