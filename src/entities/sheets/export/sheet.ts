import type { Cell } from '../cells.js'
import type { Column } from '../columns.js'

/** What a format is given to write. */
export interface Sheet {
  readonly title: string
  readonly columns: readonly Column[]
  /** A workbook's times have no zone, and are written as this one's clocks show them. */
  readonly timeZone: string
  /** In batches. */
  readonly rows: AsyncIterable<Cell[][]> | Iterable<Cell[][]>
}
