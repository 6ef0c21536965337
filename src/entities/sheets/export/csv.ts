import { defused, type Cell } from '../cells.js'
import type { Sheet } from './sheet.js'

/** Without it, Excel reads UTF-8 as the machine's code page. */
const BYTE_ORDER_MARK = '\uFEFF'

/** Readers drop the spaces around a bare value, and some split at other separators. */
const NEEDS_QUOTES = /^\s|\s$|[;\t\r\n]/

const written = (cell: Cell): string => (typeof cell === 'string' ? defused(cell) : cell.text)

type Labelled = Pick<Sheet, 'rows'> & { readonly columns: readonly { readonly label: string }[] }

export async function* writeCsv({ columns, rows }: Labelled): AsyncGenerator<Uint8Array> {
  const { stringify } = await import('csv-stringify/sync')
  const lines = (batch: readonly Cell[][]) =>
    stringify(
      batch.map((cells) => cells.map(written)),
      { record_delimiter: 'windows', quoted_match: NEEDS_QUOTES },
    )
  yield Buffer.from(BYTE_ORDER_MARK + lines([columns.map(({ label }) => label)]))
  for await (const batch of rows) yield Buffer.from(lines(batch))
}
