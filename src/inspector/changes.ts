import type { Patch, Segment } from '../common/state/patch.js'
import { isObject, type Fields } from '../common/objects.js'
import { isWireArray, isWireObject, type Wire } from '../common/state/state-type.js'
import type { Change, Excerpt } from './inspected-request.js'
import { Collector } from './limits.js'
import { keysOf, type Place } from './place.js'

export const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value) ?? '')

/** The lines of one body. */
export class Changes {
  readonly #lines = new Collector<Change>()

  get excerpt(): Excerpt<Change> {
    return this.#lines.excerpt
  }

  addValue(place: Place, value: unknown): void {
    this.#add('value', place, undefined, value)
  }

  addMembers(place: Place, value: unknown): void {
    if (!isObject(value)) return this.addValue(place, value)
    for (const key of keysOf(value)) this.addValue(place.child(value, key), value[key])
  }

  /** Reads a patch that has been applied to `base`, and so is sound. */
  addPatch(place: Place, base: Wire | undefined, patch: Patch | undefined): void {
    if (patch === undefined) return
    if (!isWireObject(patch)) {
      const after = isWireArray(patch) ? patch[0] : patch
      const kind = after === undefined ? 'removed' : base === undefined ? 'added' : 'changed'
      return this.#add(kind, place, base, after)
    }
    // The keys of a secret record are secret too.
    if (place.isMasked) return this.#add('changed', place, base, patch)

    const container = base as Fields
    for (const [name, inner] of Object.entries(patch)) {
      const key = isWireArray(base) ? Number(name) : name
      if (isWireArray(base) && name === 'order') this.#addOrder(place, base, inner as Segment[])
      else this.addPatch(place.child(container, key), container[key] as Wire, inner)
    }
  }

  /** A removed item has its old index, and an added one its new index. */
  #addOrder(place: Place, items: readonly Wire[], order: readonly Segment[]): void {
    const runs = order.filter((segment) => Array.isArray(segment))
    const isKept = new Uint8Array(items.length)
    for (const [from, count] of runs) isKept.fill(1, from, from + count)
    for (const [index, item] of items.entries())
      if (!isKept[index]) this.#add('removed', place.child(items, index), item, undefined)

    let index = 0
    for (const segment of order) {
      if (Array.isArray(segment)) index += segment[1]
      else
        for (const item of segment.add)
          this.#add('added', place.child(items, index++), undefined, item)
    }

    if (runs.some(([from], at) => at > 0 && from < runs[at - 1]![0]))
      this.#lines.add(() => ({
        kind: 'reordered',
        path: place.path,
        before: '',
        after: '',
        bytes: sizeOf(runs),
      }))
  }

  #add(kind: Change['kind'], place: Place, before: unknown, after: unknown): void {
    const show = (value: unknown) => (value === undefined ? '' : place.show(value))
    // The size of a password is its length.
    const bytes = () => (place.isMasked ? 0 : sizeOf(after))
    this.#lines.add(() => ({
      kind,
      path: place.path,
      before: show(before),
      after: show(after),
      bytes: bytes(),
    }))
  }
}
