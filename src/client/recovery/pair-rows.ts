import { shapeOf } from '../../common/state/shape.js'
import type { List, Wire } from '../../common/state/state-type.js'
import { childOf, isAlike } from './wire-values.js'

/** A row of the page before the reload. */
interface OldRow {
  /** As it was before the user typed in it. */
  readonly settled: Wire
  /** As it was loaded, and where. A row that came later has neither. */
  readonly loaded: Wire | undefined
  readonly origin: number
}

export const NO_ROW = -1

/**
 * For each old row, the index of the fresh one that is the same record, or `NO_ROW`. A row goes by its
 * key, and without one by all that it holds. Where that leaves a doubt, it has no partner.
 */
export function pairRows(
  list: List,
  rows: readonly OldRow[],
  fresh: readonly Wire[],
  loadedCount: number,
): number[] {
  const keyOf = (row: Wire | undefined): string | undefined => {
    const shape = shapeOf(list.of, row)
    const key = shape?.kind === 'object' && shape.key && childOf(row, shape.key)
    // Rows that were never saved tend to share the key 0.
    return key && typeof key !== 'object' ? `${key}` : undefined
  }
  const freshKeys = fresh.map(keyOf)
  const taken = new Set<number>()

  return rows.map(({ settled, loaded, origin }) => {
    const key = keyOf(settled)
    const isSame = (row: Wire, index: number) =>
      key === undefined
        ? isAlike(row, settled) || (loaded !== undefined && isAlike(row, loaded))
        : freshKeys[index] === key
    const found = [...fresh.keys()].filter((index) => isSame(fresh[index]!, index))
    const isInPlace = fresh.length === loadedCount && found.includes(origin)
    const partner = isInPlace ? origin : found.length === 1 ? found[0]! : NO_ROW
    if (taken.has(partner)) return NO_ROW
    taken.add(partner)
    return partner
  })
}
