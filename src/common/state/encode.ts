import { childType, shapeOf, type Shape } from './shape.js'
import { StateError, TooManyItems } from './state-error.js'
import type { Fields } from '../objects.js'
import type { Links, Member, StateType, Wire } from './state-type.js'

export interface Encoding {
  readonly links?: Links
  readonly includes?: (member: Member) => boolean
  /** Also what stops a cycle. */
  readonly maxDepth: number
  /** Of each list, set, map and record, for what the browser is to post back. */
  readonly maxLength?: number
}

/** Turns live state into JSON, and throws a `StateError` where a value is not of its type. */
export function encode(
  type: StateType,
  value: unknown,
  encoding: Encoding,
  depth = 1,
): Wire | undefined {
  if (type.kind === 'optional') {
    return value == null ? value : encode(type.of, value, encoding, depth)
  }

  const shape = shapeOf(type, value)
  if (!shape) {
    const wire = encodeScalar(type, value)
    if (wire === undefined) throw StateError.misfit(type, value)
    return wire
  }

  if (depth > encoding.maxDepth) {
    throw new StateError(`is nested more than ${encoding.maxDepth} levels deep (limits.depth)`)
  }
  const wire =
    (shape.kind === 'object' && shape.row?.encode(value as Fields)) ||
    encodeContainer(shape, value as Fields, encoding, depth + 1)
  if (encoding.maxLength && shape.kind !== 'object' && shape.kind !== 'tuple') {
    const { length } = Array.isArray(wire) ? wire : Object.keys(wire)
    if (length > encoding.maxLength) throw new TooManyItems(length, encoding.maxLength)
  }
  encoding.links?.set(wire, value as object)
  return wire
}

function encodeScalar(type: StateType, value: unknown): Wire | undefined {
  if (type.kind === 'scalar') return type.encode(value)
  if (type.kind !== 'union') return undefined
  return type.options
    .map((option) => encodeScalar(option, value))
    .find((wire) => wire !== undefined)
}

function encodeContainer(shape: Shape, value: Fields, encoding: Encoding, depth: number) {
  let key: string | number = 0
  try {
    if (shape.kind === 'object') {
      const wire: Record<string, Wire> = {}
      for (const member of shape.members) {
        if (encoding.includes?.(member) === false) continue
        const child = encode(member.type, value[(key = member.name)], encoding, depth)
        if (child !== undefined) wire[key] = child
      }
      return wire
    }

    if (shape.kind === 'record') {
      const wire: Record<string, Wire> = {}
      for (key of Object.keys(value)) {
        if (key === '__proto__') throw new StateError('is a key that a record cannot have')
        const child = encode(shape.of, value[key], encoding, depth)
        if (child !== undefined) wire[key] = child
      }
      return wire
    }

    const wire: Wire[] = []
    const items =
      shape.kind === 'tuple'
        ? shape.items.map((_, index) => value[index])
        : (value as unknown as Iterable<unknown>)
    for (const item of items) {
      key = wire.length
      wire.push(encode(childType(shape, key)!, item, encoding, depth) ?? null)
    }
    return wire
  } catch (error) {
    throw StateError.within(value, key, error)
  }
}
