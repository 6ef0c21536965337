import { decodeScalar } from './decode.js'
import { childType, forEachChild, shapeOf } from './shape.js'
import { StateError } from './state-error.js'
import type { StateType, Wire } from './state-type.js'

/** Throws a `StateError` unless untrusted JSON is exactly of the type. It runs none of the app's code. */
export function checkWire(type: StateType, wire: Wire | undefined, depthLeft: number): void {
  if (type.kind === 'optional')
    return wire == null ? undefined : checkWire(type.of, wire, depthLeft)

  const shape = shapeOf(type, wire)
  if (!shape) {
    if (decodeScalar(type, wire) === undefined) throw StateError.misfit(type, wire)
    return
  }

  if (depthLeft <= 0) throw new StateError('is nested too deeply')
  if (shape.kind === 'tuple' && (wire as Wire[]).length !== shape.items.length) {
    throw StateError.misfit(type, wire)
  }
  if (shape.kind === 'object' || shape.kind === 'record') {
    for (const key of Object.keys(wire as object)) {
      if (key !== '__proto__' && childType(shape, key)) continue
      throw StateError.within(wire, key.slice(0, 100), new StateError('is not part of the state'))
    }
  }
  forEachChild(shape, wire as object, (type, child, key) => {
    // Whether this user was sent it is for its lock to say.
    if (child === undefined && shape.kind === 'object' && shape.access?.members[key]?.visible)
      return
    try {
      checkWire(type, child as Wire | undefined, depthLeft - 1)
    } catch (error) {
      throw StateError.within(wire, key, error)
    }
  })
}
