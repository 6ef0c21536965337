import { diff } from '../../common/state/diff.js'
import { encode } from '../../common/state/encode.js'
import type { Patch } from '../../common/state/patch.js'
import { shapeOf, type Shape } from '../../common/state/shape.js'
import { StateError } from '../../common/state/state-error.js'
import { isObject, type Fields } from '../../common/objects.js'
import {
  isWireArray,
  type ObjectType,
  type StateType,
  type Wire,
  type WireObject,
} from '../../common/state/state-type.js'
import { page } from '../page.js'

/** The state as JSON, and how that differs from what the server last gave. */
export function stateToSend(): { sent: Wire; patch: Patch | undefined } {
  const { type, state, baseline, links } = page
  const sent = reencode(type, state, baseline, 1)!
  return { sent, patch: diff(type, baseline, sent, { links }) }
}

/**
 * As `encode`, but an object or array that still is what `old` says stays that very JSON, which the
 * differ then skips. It compares every value, so it also finds what a script has changed unannounced.
 */
function reencode(type: StateType, live: unknown, old: Wire | undefined, depth: number) {
  if (!isObject(old) || page.links.get(old) !== live) return encode(type, live, page, depth)
  const shape = type.kind === 'object' ? type : commonShape(type, live, old)

  let wire: WireObject | readonly Wire[]
  if (shape?.kind === 'object')
    wire = reencodeObject(shape, live as Fields, old as WireObject, depth + 1)
  else if (shape?.kind === 'array' && isWireArray(old))
    wire = reencodeArray(shape.of, live as unknown[], old, depth + 1)
  else return encode(type, live, page, depth)
  if (wire !== old) page.links.set(wire, live as object)
  return wire
}

/** None if an object of a union has been given another tag. */
function commonShape(type: StateType, live: unknown, old: Wire): Shape | undefined {
  const shape = shapeOf(type, live)
  return shape === shapeOf(type, old) ? shape : undefined
}

function reencodeObject(
  { members }: ObjectType,
  live: Fields,
  old: WireObject,
  depth: number,
): WireObject {
  let changed: Record<string, Wire> | undefined
  for (let index = 0; index < members.length; index++) {
    const { name, type } = members[index]!
    const before = old[name]
    if (live[name] === before) continue
    const wire = reencodeChild(type, live, name, before, depth)
    if (wire === before) continue
    changed ??= { ...old } as Record<string, Wire>
    if (wire === undefined) delete changed[name]
    else changed[name] = wire
  }
  return changed ?? old
}

function reencodeArray(
  of: StateType,
  live: unknown[],
  old: readonly Wire[],
  depth: number,
): readonly Wire[] {
  const items: Wire[] = []
  let isSame = live.length === old.length
  for (let index = 0; index < live.length; index++) {
    items.push(reencodeChild(of, live, index, old[index], depth) ?? null)
    isSame &&= items[index] === old[index]
  }
  return isSame ? old : items
}

function reencodeChild(
  type: StateType,
  owner: object,
  key: string | number,
  old: Wire | undefined,
  depth: number,
): Wire | undefined {
  try {
    return reencode(type, (owner as Fields)[key], old, depth)
  } catch (error) {
    throw StateError.within(owner, key, error)
  }
}
