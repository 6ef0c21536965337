/**
 * Applies the server's patch to state that the user may have edited since it was sent. There are
 * three versions: `sent`, `next` (which is `sent` patched) and the live one. Wherever the live
 * value still is what was sent, the server's change applies; elsewhere the user's edit stays, and
 * differs from the new baseline, so the next command sends it.
 */
import { decode } from '../../common/state/decode.js'
import { encode } from '../../common/state/encode.js'
import type { Patch, Segment } from '../../common/state/patch.js'
import { childType, shapeOf } from '../../common/state/shape.js'
import { isObject, ownValue } from '../../common/objects.js'
import {
  isList,
  isWireObject,
  type List,
  type StateType,
  type Wire,
  type WireObject,
} from '../../common/state/state-type.js'
import { page } from '../page.js'
import { store, valueAt, writeGuard } from './editing.js'
import { mergeOrder } from './merge-order.js'
import { notify } from './reactive.js'

/** Gives the value that is to stand in `live`'s place. Containers are changed in place. */
export function merge(
  type: StateType,
  live: unknown,
  sent: Wire | undefined,
  next: Wire | undefined,
  patch: Patch,
): unknown {
  if (!isWireObject(patch)) return isAsSent(type, live, sent) ? decode(type, next, page) : live

  const shape = shapeOf(type, sent)!
  // If the user has replaced the container, its items may well live on in the new one.
  const container = page.links.get(sent as object)!
  if (isList(shape)) {
    const target = shapeOf(type, live) === shape ? (live as object) : container
    mergeList(shape, target, sent as Wire[], next as Wire[], patch)
    page.links.set(next as object, target)
    return live
  }

  for (const key of Object.keys(patch)) {
    const [before, after] = [sent, next].map((wire) => ownValue(wire as WireObject, key))
    const value = merge(childType(shape, key)!, valueAt(container, key), before, after, patch[key]!)
    store(container, key, value)
    // Notes who has set it, against the answers of older static commands.
    writeGuard.allows?.(container, key)
    if (value === undefined && shape.kind !== 'tuple') Reflect.deleteProperty(container, key)
  }
  page.links.set(next as object, container)
  return live
}

function isAsSent(type: StateType, live: unknown, sent: Wire | undefined): boolean {
  if (isObject(sent)) return page.links.get(sent) === live
  return live == null ? sent == null : encode(type, live, page) === sent
}

function mergeList(
  list: List,
  live: object,
  sent: readonly Wire[],
  next: readonly Wire[],
  patch: WireObject,
): void {
  const valueOf = (wire: Wire) =>
    (isObject(wire) && page.links.get(wire)) || decode(list.of, wire, page)
  const before = sent.map(valueOf)
  const current = [...(live as Iterable<unknown>)]
  // A Map's entries are made afresh on each reading, so the sent ones stand in for them.
  if (list.kind === 'map') adoptEntries(list, before, current)

  const after: unknown[] = []
  for (const segment of (patch['order'] as Segment[] | undefined) ?? [[0, sent.length]]) {
    if ('add' in segment) {
      for (const wire of segment.add) after.push(valueOf(wire))
      continue
    }
    const [from, count] = segment
    for (let source = from; source < from + count; source++) {
      const item = before[source]
      const change = patch[source]
      after.push(
        change === undefined
          ? item
          : merge(list.of, item, sent[source], next[after.length], change),
      )
    }
  }

  const itemsOf = (values: unknown[]) =>
    values.map((value) => ({ value, identity: identityOf(list, value) }))
  const values = areSame(before, current)
    ? after
    : mergeOrder(itemsOf(before), itemsOf(after), itemsOf(current), list.kind === 'array').map(
        ({ value }) => value,
      )
  if (list.kind !== 'map' && areSame(values, current)) return
  refill(live, values)
  notify(live)
}

const areSame = (values: readonly unknown[], others: readonly unknown[]): boolean =>
  values.length === others.length && values.every((value, index) => value === others[index])

function identityOf(list: List, value: unknown): unknown {
  const type = list.kind === 'map' ? childType(shapeOf(list.of, value)!, 0)! : list.of
  const subject = list.kind === 'map' ? (value as unknown[])[0] : value
  const isByValue = list.kind === 'map' || !shapeOf(type, subject)
  return isByValue ? JSON.stringify(encode(type, subject, page) ?? null) : subject
}

function adoptEntries(map: List, sent: readonly unknown[], current: unknown[]): void {
  const entries = new Map(sent.map((entry) => [identityOf(map, entry), entry as unknown[]]))
  current.forEach((fresh, index) => {
    const entry = entries.get(identityOf(map, fresh))
    if (entry) current[index] = Object.assign(entry, fresh)
  })
}

export function refill(collection: object, values: readonly unknown[]): void {
  if (Array.isArray(collection)) collection.length = 0
  else (collection as Set<unknown>).clear()
  for (const value of values) {
    if (Array.isArray(collection)) collection.push(value)
    else if (collection instanceof Map) collection.set(...(value as [unknown, unknown]))
    else (collection as Set<unknown>).add(value)
  }
}
