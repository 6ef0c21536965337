import { matchItems, NEW_ITEM } from './match-items.js'
import { replacement, type Patch, type Segment } from './patch.js'
import { shapeOf } from './shape.js'
import {
  ownValue,
  type Links,
  type Member,
  type StateType,
  type Wire,
  type WireObject,
} from './state-type.js'

export interface Comparison {
  readonly links: Links
  /** Members left out of this comparison stay as they are. */
  readonly includes?: (member: Member) => boolean
}

/** The patch that turns `before` into `after`, or `undefined` if they are equal. */
export function diff(
  type: StateType,
  before: Wire | undefined,
  after: Wire | undefined,
  comparison: Comparison,
): Patch | undefined {
  if (before === after) return undefined
  const shape = shapeOf(type, after)
  if (!shape || shape !== shapeOf(type, before)) return replacement(after)

  let patch: Record<string | number, Patch> | undefined
  const compare = (key: string | number, type: StateType, old?: Wire, current?: Wire) => {
    const change = diff(type, old, current, comparison)
    if (change !== undefined) (patch ??= {})[key] = change
  }

  if (shape.kind === 'object' || shape.kind === 'record') {
    const [old, current] = [before as WireObject, after as WireObject]
    if (shape.kind === 'object') {
      for (const member of shape.members) {
        if (comparison.includes?.(member) === false) continue
        compare(member.name, member.type, old[member.name], current[member.name])
      }
    } else {
      if (!keepsKeyOrder(old, current)) return replacement(after)
      for (const key of Object.keys({ ...old, ...current })) {
        compare(key, shape.of, ownValue(old, key), ownValue(current, key))
      }
    }
    return patch
  }

  const [old, current] = [before as Wire[], after as Wire[]]
  if (shape.kind === 'tuple') {
    shape.items.forEach((type, index) => compare(index, type, old[index], current[index]))
    return patch
  }

  const sources = matchItems(shape, old, current, comparison.links)
  sources.forEach((source, index) => {
    if (source !== NEW_ITEM) compare(source, shape.of, old[source], current[index])
  })
  const isInPlace = old.length === current.length && sources.every((source, i) => source === i)
  return isInPlace ? patch : { ...patch, order: layOut(sources, current) }
}

/** A patch leaves a record's keys where they are and appends new ones, so it cannot sort them. */
function keepsKeyOrder(before: WireObject, after: WireObject): boolean {
  const patched = Object.keys({ ...before, ...after }).filter((key) => Object.hasOwn(after, key))
  return Object.keys(after).every((key, index) => key === patched[index])
}

function layOut(sources: readonly number[], items: readonly Wire[]): Segment[] {
  const segments: Segment[] = []
  sources.forEach((source, index) => {
    const last = segments.at(-1)
    if (source === NEW_ITEM) {
      if (last && 'add' in last) last.add.push(items[index]!)
      else segments.push({ add: [items[index]!] })
    } else if (Array.isArray(last) && last[0] + last[1] === source) {
      last[1]++
    } else {
      segments.push([source, 1])
    }
  })
  return segments
}
