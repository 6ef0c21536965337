import { remembered } from '../../common/remembered.js'
import { collect } from '../../common/state/decode.js'
import { forEachChild, isSequence, shapeOf } from '../../common/state/shape.js'
import type { Fields } from '../../common/objects.js'
import type { ObjectType, StateType } from '../../common/state/state-type.js'
import { canHoldHidden, isHiddenFrom } from './rights.js'

/**
 * Live state without what is hidden from the user, to render HTML from. A binding then finds what it
 * will find in the browser, however it gets at a member. What can hide nothing is not copied.
 */
export function concealed<Value>(type: StateType, value: Value, user: unknown): Value {
  if (!canHoldHidden(type)) return value
  // A binding may compare an object with itself, reached in another way.
  const copies = new Map<StateType, Map<unknown, object>>()

  const copyOf = (type: StateType, value: unknown): unknown => {
    const shape = canHoldHidden(type) ? shapeOf(type, value) : undefined
    if (!shape) return value
    if (shape.kind === 'object') return copyOfObject(shape, value as Fields)
    const entries: [string | number, unknown][] = []
    forEachChild(shape, value as object, (type, child, key) => {
      entries.push([key, copyOf(type, child)])
    })
    const items = entries.map(([, item]) => item)
    return isSequence(shape) ? collect(shape.kind, items) : Object.fromEntries(entries)
  }

  const copyOfObject = (shape: ObjectType, object: Fields): object => {
    const ofShape = remembered(copies, shape, () => new Map<unknown, object>())
    const known = ofShape.get(object)
    if (known) return known
    const copy = Object.create(Reflect.getPrototypeOf(object)) as object
    ofShape.set(object, copy)
    for (const { name, type } of shape.members) {
      // Read on demand, since a getter that is not sent now may not be ready to run.
      const get = () => (isHiddenFrom(user, shape, name) ? undefined : object[name])
      Object.defineProperty(copy, name, { get: once(() => copyOf(type, get())), enumerable: true })
    }
    return copy
  }

  return copyOf(type, value) as Value
}

function once(compute: () => unknown): () => unknown {
  let result: [unknown] | undefined
  return () => (result ??= [compute()])[0]
}
