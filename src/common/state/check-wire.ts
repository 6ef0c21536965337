import { decodeScalar } from './decode.js'
import { childType, forEachChild, shapeOf } from './shape.js'
import { StateError, TooManyItems } from './state-error.js'
import { isObject } from '../objects.js'
import { isList, type StateType, type Wire, type WireObject } from './state-type.js'

export interface StateLimits {
  readonly depth: number
  readonly collectionLength: number
}

/**
 * Throws a `StateError` unless untrusted JSON is exactly of the type. It runs none of the app's code.
 * What it shares with `checked`, a value that is known to be of the type, is not looked at again.
 */
export function checkWire(
  type: StateType,
  wire: Wire | undefined,
  limits: StateLimits,
  depth = 1,
  checked?: Wire,
): void {
  if (wire === checked && isObject(wire)) return
  if (type.kind === 'optional')
    return wire == null ? undefined : checkWire(type.of, wire, limits, depth, checked)

  const shape = shapeOf(type, wire)
  if (!shape) {
    if (decodeScalar(type, wire) === undefined) throw StateError.misfit(type, wire)
    return
  }

  if (depth > limits.depth) {
    throw new StateError(`is nested too deeply: more than ${limits.depth} levels (limits.depth)`)
  }
  if (isList(shape)) checkLength(wire as Wire[], limits)
  if (shape.kind === 'tuple' && (wire as Wire[]).length !== shape.items.length) {
    throw StateError.misfit(type, wire)
  }
  if (shape.kind === 'object' || shape.kind === 'record') {
    const keys = Object.keys(wire as object)
    if (shape.kind === 'record') checkLength(keys, limits)
    for (const key of keys) {
      if (key !== '__proto__' && childType(shape, key)) continue
      throw StateError.within(wire, key, new StateError('is not part of the state'))
    }
  }
  // Under another tag, the same member may have another type.
  const known = shapeOf(type, checked) === shape ? (checked as WireObject) : undefined
  forEachChild(shape, wire as object, (type, child, key) => {
    // Whether this user was sent it is for its lock to say.
    if (child === undefined && shape.kind === 'object' && shape.access?.members[key]?.visible)
      return
    try {
      checkWire(type, child as Wire | undefined, limits, depth + 1, known?.[key])
    } catch (error) {
      throw StateError.within(wire, key, error)
    }
  })
}

function checkLength({ length }: readonly unknown[], { collectionLength }: StateLimits): void {
  if (length > collectionLength) throw new TooManyItems(length, collectionLength)
}
