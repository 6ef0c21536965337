import { StateError } from './state-error.js'
import { ownValue } from '../objects.js'
import { isWireArray, isWireObject, type Wire } from './state-type.js'

/**
 * A change to a wire value:
 *
 * | Patch               | Meaning                                                       |
 * | ------------------- | ------------------------------------------------------------- |
 * | `"Paid"`, `null`    | becomes this scalar                                           |
 * | `[value]`           | becomes this array or object                                  |
 * | `[]`                | is removed                                                    |
 * | `{ status: patch }` | these members change; in an array, the items at these indexes |
 *
 * An array's patch may also hold `order`, which lays out the new array from runs of the old one and
 * from added items. Indexes are always the old ones. So this swaps two items and appends a third:
 *
 *     { order: [[1, 1], [0, 1], { add: ['c'] }] }
 */
export type Patch = Wire

export type Segment = [from: number, count: number] | { add: Wire[] }

export const replacement = (wire: Wire | undefined): Patch =>
  wire === undefined ? [] : typeof wire === 'object' && wire ? [wire] : wire

/** Leaves `wire` as it is and shares what did not change. The patch may be untrusted. */
export function applyPatch(wire: Wire | undefined, patch: Patch | undefined): Wire | undefined {
  if (patch === undefined) return wire
  if (isWireArray(patch)) return patch[0]
  if (!isWireObject(patch)) return patch

  const patchChild = (key: string, child: Wire | undefined) => {
    try {
      return applyPatch(child, patch[key])
    } catch (error) {
      throw StateError.within(wire, isWireArray(wire) ? Number(key) : key, error)
    }
  }

  if (isWireArray(wire)) {
    const items = [...wire]
    for (const key of Object.keys(patch)) {
      if (key === 'order') continue
      const index = Number(key)
      // One spelling only, or `0`, `00` and `0.0` could have a large item copied over and over.
      if (!isIndex(index) || index >= wire.length || `${index}` !== key)
        throw new StateError('has no such item')
      items[index] = patchChild(key, wire[index]) ?? null
    }
    return patch['order'] === undefined ? items : reorder(items, patch['order'])
  }

  if (!isWireObject(wire)) throw new StateError('has no members to change')
  const members = { ...wire }
  for (const key of Object.keys(patch)) {
    if (key === '__proto__') throw new StateError('cannot have a member named __proto__')
    const child = patchChild(key, ownValue(wire, key))
    if (child === undefined) delete members[key]
    else members[key] = child
  }
  return members
}

const isIndex = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0

function reorder(items: readonly Wire[], order: Wire): Wire[] {
  const malformed = () => new StateError('was given a malformed order')
  if (!isWireArray(order)) throw malformed()

  // Each item is used once at most, or a small patch could blow the state up.
  const unused: (Wire | undefined)[] = [...items]
  const result: Wire[] = []
  for (const segment of order) {
    if (isWireObject(segment) && isWireArray(segment['add'])) {
      for (const item of segment['add']) result.push(item)
      continue
    }
    const [from, count] = isWireArray(segment) ? segment : []
    if (!isIndex(from) || !isIndex(count)) throw malformed()
    for (let index = from; index < from + count; index++) {
      const item = unused[index]
      if (item === undefined) throw malformed()
      result.push(item)
      unused[index] = undefined
    }
  }
  return result
}
