import { shapeOf } from './shape.js'
import { isObject } from '../objects.js'
import type { Links, List, Wire, WireObject } from './state-type.js'

export const NEW_ITEM = -1

/**
 * For each item of `after`, the index that it had in `before`, or `NEW_ITEM`. Items match by being
 * the same live object, then by a unique key, and those without a key by being equal.
 */
export function matchItems(
  list: List,
  before: readonly Wire[],
  after: readonly Wire[],
  links: Links,
): number[] {
  const identityOf = (item: Wire | undefined) => (isObject(item) ? links.get(item) : item)
  const isTaken = before.map(() => false)
  let unmatched = 0

  // Most items stay where they were, and need no lookup table.
  const sources = after.map((item, index) => {
    const identity = identityOf(item)
    if (identity === undefined || identity !== identityOf(before[index])) {
      unmatched++
      return NEW_ITEM
    }
    isTaken[index] = true
    return index
  })

  const matchBy = (labelOf: (item: Wire) => unknown, mustBeUnique: boolean) => {
    if (unmatched === 0 || !isTaken.includes(false)) return
    const candidates = groupIndexes(before, labelOf, (index) => mustBeUnique || !isTaken[index])
    const wanted = groupIndexes(after, labelOf, (i) => mustBeUnique || sources[i] === NEW_ITEM)
    for (const [label, targets] of wanted) {
      const found = candidates.get(label) ?? []
      if (mustBeUnique && (found.length > 1 || targets.length > 1)) continue
      targets.forEach((target, rank) => {
        const source = found[rank]
        if (source === undefined || isTaken[source] || sources[target] !== NEW_ITEM) return
        sources[target] = source
        isTaken[source] = true
        unmatched--
      })
    }
  }

  const keyOf = (item: Wire) => {
    if (list.kind === 'map') return JSON.stringify((item as Wire[])[0])
    const shape = shapeOf(list.of, item)
    const key = shape?.kind === 'object' && shape.key
    return (key ? (item as WireObject)[key] : undefined) ?? undefined
  }

  matchBy(identityOf, false)
  matchBy(keyOf, true)
  matchBy((item) => (keyOf(item) === undefined ? JSON.stringify(item) : undefined), false)
  return sources
}

function groupIndexes(
  items: readonly Wire[],
  labelOf: (item: Wire) => unknown,
  includes: (index: number) => boolean,
): Map<unknown, number[]> {
  const groups = new Map<unknown, number[]>()
  items.forEach((item, index) => {
    const label = includes(index) ? labelOf(item) : undefined
    if (label === undefined) return
    const group = groups.get(label)
    if (group) group.push(index)
    else groups.set(label, [index])
  })
  return groups
}
