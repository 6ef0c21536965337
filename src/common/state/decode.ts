import { childType, forEachChild, isSequence, shapeOf } from './shape.js'
import type { Fields } from '../objects.js'
import type { Links, ObjectType, StateType, Wire, WireObject } from './state-type.js'

export interface Decoding {
  readonly links?: Links
  /** Builds each object; plain ones are made without it. */
  readonly object?: (type: ObjectType, wire: WireObject) => object
}

/** Turns JSON into live state. JSON from a browser goes through `checkWire` first. */
export function decode(type: StateType, wire: Wire | undefined, decoding: Decoding): unknown {
  if (type.kind === 'scalar') return type.decode(wire)
  if (type.kind === 'optional') {
    if (wire != null) return decode(type.of, wire, decoding)
    return type.only === 'null' ? null : type.only ? undefined : wire
  }

  const shape = shapeOf(type, wire)
  if (!shape) return decodeScalar(type, wire)

  let value: object
  if (isSequence(shape)) {
    const items = (wire as Wire[]).map((item, i) => decode(childType(shape, i)!, item, decoding))
    value = collect(shape.kind, items)
  } else if (shape.kind === 'object') {
    value =
      decoding.object?.(shape, wire as WireObject) ??
      decodeMembers(shape, wire as WireObject, decoding)
  } else {
    const fields: Fields = (value = {})
    forEachChild(shape, wire as WireObject, (type, child, key) => {
      const field = decode(type, child as Wire | undefined, decoding)
      if (field !== undefined) fields[key] = field
    })
  }
  decoding.links?.set(wire as object, value)
  return value
}

function decodeMembers({ members }: ObjectType, wire: WireObject, decoding: Decoding): object {
  const fields: Fields = {}
  for (let index = 0; index < members.length; index++) {
    const { name, type } = members[index]!
    const field = decode(type, wire[name], decoding)
    if (field !== undefined) fields[name] = field
  }
  return fields
}

export function decodeScalar(type: StateType, wire: Wire | undefined): unknown {
  if (type.kind === 'scalar') return type.decode(wire)
  if (type.kind !== 'union') return undefined
  return type.options
    .map((option) => decodeScalar(option, wire))
    .find((value) => value !== undefined)
}

export function collect(kind: 'array' | 'tuple' | 'set' | 'map', items: unknown[]): object {
  if (kind === 'map') return new Map(items as [unknown, unknown][])
  return kind === 'set' ? new Set(items) : items
}
