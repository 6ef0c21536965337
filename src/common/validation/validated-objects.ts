import { memoize } from '../remembered.js'
import { isEverPosted } from '../state/members.js'
import { forEachChild, isCollection, shapeOf, type Shape } from '../state/shape.js'
import type { Fields } from '../objects.js'
import type { ObjectType, StateType } from '../state/state-type.js'

/**
 * Visits the objects that a command validates: `target` and everything below it, parents first.
 * The walk starts from the root, which is how it knows their types.
 */
export function forEachValidatedObject(
  rootType: StateType,
  root: unknown,
  target: unknown,
  visit: (type: ObjectType, object: Fields) => void,
  // The user cannot correct what the browser does not own.
  includes = isEverPosted,
): void {
  // `lines.filter(...)` is itself no part of the state, but its items are.
  const targets = new Set([target, ...(isCollection(target) ? target.values() : [])])
  // Asked once for each type, and not for each of a list's items.
  const followed = memoize(({ members }: ObjectType) =>
    members.filter((member) => member.type.kind !== 'scalar' && includes(member)),
  )
  const walk = (type: StateType, value: unknown, isInTarget: boolean): void => {
    const shape = shapeOf(type, value)
    if (!shape) return
    const object = value as Fields
    isInTarget ||= targets.has(value)
    if (shape.kind !== 'object') return walkItems(shape, object, isInTarget)

    if (isInTarget) visit(shape, object)
    for (const { name, type } of followed(shape)) walk(type, object[name], isInTarget)
  }
  const walkItems = (shape: Shape, items: object, isInTarget: boolean) =>
    forEachChild(shape, items, (type, item) => walk(type, item, isInTarget))
  walk(rootType, root, false)
}
