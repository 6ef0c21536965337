import { matchItems, NEW_ITEM } from './match-items.js'
import { replacement, type Patch, type Segment } from './patch.js'
import { childType, shapeOf } from './shape.js'
import { ownValue } from '../objects.js'
import {
  isList,
  type Links,
  type List,
  type Member,
  type ObjectType,
  type StateType,
  type Wire,
  type WireObject,
} from './state-type.js'

interface Comparison {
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

  if (shape.kind === 'object')
    return diffObject(shape, before as WireObject, after as WireObject, comparison)
  if (isList(shape)) return diffList(shape, before as Wire[], after as Wire[], comparison)

  const [old, current] = [before as WireObject, after as WireObject]
  if (shape.kind === 'record' && !keepsKeyOrder(old, current)) return replacement(after)
  let patch: Changes
  for (const key of Object.keys({ ...old, ...current })) {
    const type = childType(shape, key)!
    const change = diff(type, ownValue(old, key), ownValue(current, key), comparison)
    if (change !== undefined) (patch ??= {})[key] = change
  }
  return patch
}

type Changes = Record<string | number, Patch> | undefined

function diffObject(
  type: ObjectType,
  old: WireObject,
  current: WireObject,
  comparison: Comparison,
) {
  if (type.row?.isSame(old, current)) return undefined
  let patch: Changes
  for (const member of type.members) {
    const before = old[member.name]
    const after = current[member.name]
    if (before === after || comparison.includes?.(member) === false) continue
    const change = diff(member.type, before, after, comparison)
    if (change !== undefined) (patch ??= {})[member.name] = change
  }
  return patch
}

function diffList(
  list: List,
  old: Wire[],
  current: Wire[],
  comparison: Comparison,
): Patch | undefined {
  const sources = matchItems(list, old, current, comparison.links)
  let patch: Changes
  sources.forEach((source, index) => {
    if (source === NEW_ITEM) return
    const change = diff(list.of, old[source], current[index], comparison)
    if (change !== undefined) (patch ??= {})[source] = change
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
