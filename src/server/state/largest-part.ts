import { isObject } from '../../common/objects.js'
import { describePath, isWireArray, type Wire } from '../../common/state/state-type.js'

const sizeOf = (wire: unknown): number => JSON.stringify(wire).length

/** The path of the root's largest member, followed down for as long as one part outweighs the rest. */
export function describeLargestPart(root: Wire): string {
  const path: (string | number)[] = []
  for (let wire: unknown = root; isObject(wire);) {
    const parts = Object.entries(wire).map(([key, part]) => ({ key, part, size: sizeOf(part) }))
    const [largest] = parts.sort((a, b) => b.size - a.size)
    if (!largest || (path.length > 0 && largest.size * 2 < sizeOf(wire))) break
    path.push(isWireArray(wire) ? Number(largest.key) : largest.key)
    wire = largest.part
  }
  return describePath(path)
}
