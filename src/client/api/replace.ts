import { isSame } from '../../common/expressions/operators.js'
import { encode } from '../../common/state/encode.js'
import { childType, shapeOf } from '../../common/state/shape.js'
import { isObject, type Fields } from '../../common/objects.js'
import { SEAL, type StateType } from '../../common/state/state-type.js'
import { page } from '../page.js'
import { store } from '../state/editing.js'
import { refill } from '../state/merge.js'
import { notify } from '../state/reactive.js'
import { origins } from './snapshot.js'

/**
 * Gives what is to stand in `live`'s place for it to equal `next`. Containers are changed in place,
 * so that only the bindings of what differs run again, and rows keep their inputs.
 */
export function replace(type: StateType, live: unknown, next: unknown): unknown {
  const shape = shapeOf(type, next)
  if (!shape)
    return live != null && next != null && typeof live === typeof next && isSame(live, next)
      ? live
      : next
  if (shapeOf(type, live) !== shape) return next

  if (shape.kind === 'array') {
    replaceItems(shape.of, live as unknown[], next as unknown[])
  } else if (shape.kind === 'map' || shape.kind === 'set') {
    const [before, after] = [live, next].map((it) =>
      JSON.stringify(encode(shape, it, { maxDepth: page.maxDepth })),
    )
    if (before !== after) return next
  } else {
    const [fields, given] = [live, next] as [Fields, Fields]
    for (const key of new Set([...Object.keys(fields), ...Object.keys(given)])) {
      if (key === SEAL) continue
      const isKept = Object.hasOwn(given, key)
      store(
        fields,
        key,
        isKept ? replace(childType(shape, key)!, fields[key], given[key]) : undefined,
      )
      if (!isKept) Reflect.deleteProperty(fields, key)
    }
  }
  return live
}

/** An item is the one that it was copied from, or else the one with its key, or else the one in its place. */
function replaceItems(type: StateType, live: unknown[], next: readonly unknown[]): void {
  const keyOf = (item: unknown) => {
    const shape = shapeOf(type, item)
    const key = shape?.kind === 'object' && shape.key ? (item as Fields)[shape.key] : undefined
    return key == null ? undefined : `${key as string}`
  }
  const unclaimed = new Set(live.filter(isObject))
  const claim = (item: unknown) => (unclaimed.delete(item as Fields) ? item : undefined)
  const byKey = new Map(live.map((item) => [keyOf(item), item]))

  const items = next
    .map((item) => claim(isObject(item) && origins.get(item)))
    .map((source, index) => {
      const key = keyOf(next[index])
      const inPlace = keyOf(live[index]) === undefined ? live[index] : undefined
      return replace(
        type,
        source ?? claim(key === undefined ? inPlace : byKey.get(key)),
        next[index],
      )
    })
  if (items.length === live.length && items.every((item, index) => item === live[index])) return
  refill(live, items)
  notify(live)
}
