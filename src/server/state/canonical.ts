import { forEachChild, shapeOf } from '../../common/state/shape.js'
import type { Fields } from '../../common/objects.js'
import { SEAL, type StateType } from '../../common/state/state-type.js'

/** What the server would read from a value, whatever order its members have come to be in. */
export function canonical(type: StateType, wire: unknown): unknown {
  // Decoding turns the one into the other.
  if (wire == null && type.kind === 'optional' && type.only) return type.only === 'null' ? null : {}
  const shape = shapeOf(type, wire)
  if (!shape) return wire === undefined ? {} : wire
  const object = wire as Fields
  if (shape.kind === 'object') {
    return shape.members
      .filter(({ name, posted }) => posted !== 'never' || name === SEAL)
      .map(({ name, type }) => canonical(type, object[name]))
  }

  const entries: [string | number, unknown][] = []
  forEachChild(shape, object, (type, child, key) => entries.push([key, canonical(type, child)]))
  return shape.kind === 'record' ? entries.sort(([a], [b]) => (a < b ? -1 : 1)) : entries
}
