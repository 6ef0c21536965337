import { Decimal } from '../../../common/values/decimal.js'
import { isNumeric } from '../../model/value-types.js'
import { isBlank, textOf } from '../cells.js'
import { plain } from '../columns.js'
import type { CellReader } from './cell-reader.js'
import type { Placed } from './header.js'
import type { Line } from './table.js'

const TOTAL =
  /^((grand|sub)?total[es]?|sum(me|a)?|gesamt(summe)?|totaal|celkem|razem|итого|合計|合计)$/

/** A last line that says it is a total, and is one. It would pass for a record. */
export function totalsIn(
  lines: readonly Line[],
  placed: readonly Placed[],
  reader: CellReader,
): Line | undefined {
  const last = lines.at(-1)
  const first = last?.cells.find((cell) => !isBlank(cell))
  if (lines.length < 2 || !TOTAL.test(plain(textOf(first!)))) return undefined

  const addsUp = ({ index }: Placed) => {
    const numbers = lines.map(({ cells }) => reader.read({ type: 'decimal' }, cells[index] ?? ''))
    const total = numbers.pop()
    const above = numbers.filter((it) => it instanceof Decimal)
    const sum = above.reduce((a, b) => a.plus(b), new Decimal(0))
    return total instanceof Decimal && above.length > 0 && total.minus(sum).abs().lt(0.01)
  }
  const numeric = placed.filter(({ column }) => column.kind === 'field' && isNumeric(column.member))
  return numeric.some(addsUp) ? last : undefined
}
