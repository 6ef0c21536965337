import { isCollection } from '../../common/state/shape.js'
import { SEAL } from '../../common/state/state-type.js'
import { isContainer, watch } from '../state/reactive.js'

/** The live container that each copy was made from, which is how an item keeps its row. */
export const origins = new WeakMap<object, object>()

const refuse = () => {
  throw new TypeError('The state is a frozen copy. Change it with patchState or updateState.')
}

/** A frozen copy. Within an effect, it depends on all that it has copied. */
export function snapshotOf(live: unknown): unknown {
  if (!isContainer(live)) return live
  const copy = copyOf(watch(live))
  // Freezing does not reach the items of these.
  if (isCollection(copy) && !Array.isArray(copy)) {
    for (const method of ['set', 'add', 'delete', 'clear'])
      if (method in copy) Object.defineProperty(copy, method, { value: refuse })
  }
  origins.set(copy, live)
  return Object.freeze(copy)
}

function copyOf(live: object): object {
  if (Array.isArray(live)) return live.map(snapshotOf)
  if (live instanceof Set) return new Set([...live].map(snapshotOf))
  if (live instanceof Map) return new Map([...live].map(([key, item]) => [key, snapshotOf(item)]))
  const members = Object.entries(live).filter(([name]) => name !== SEAL)
  return Object.fromEntries(members.map(([name, value]) => [name, snapshotOf(value)]))
}
