import { forEachChild, isCollection, shapeOf } from '../state/shape.js'
import type { Fields, Member, ObjectType, StateType } from '../state/state-type.js'

/** The user cannot correct what the browser does not own, so it is not validated. */
export const isValidated = (member: Member): boolean => member.posted !== 'never'

/**
 * Visits the objects that a command validates: `target` and everything below it, parents first.
 * The walk starts from the root, which is how it knows their types.
 */
export function forEachValidatedObject(
  rootType: StateType,
  root: unknown,
  target: unknown,
  visit: (type: ObjectType, object: Fields) => void,
  includes = isValidated,
): void {
  // `lines.filter(...)` is itself no part of the state, but its items are.
  const targets = new Set([target, ...(isCollection(target) ? target.values() : [])])
  const walk = (type: StateType, value: unknown, isInTarget: boolean) => {
    const shape = shapeOf(type, value)
    if (!shape) return
    const object = value as Fields
    isInTarget ||= targets.has(value)

    if (shape.kind !== 'object') {
      return forEachChild(shape, object, (type, child) => walk(type, child, isInTarget))
    }

    if (isInTarget) visit(shape, object)
    for (const member of shape.members) {
      if (member.type.kind === 'scalar' || !includes(member)) continue
      walk(member.type, object[member.name], isInTarget)
    }
  }
  walk(rootType, root, false)
}
