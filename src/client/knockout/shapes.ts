import { forEachChild, shapeOf, type Shape } from '../../common/state/shape.js'
import type { StateType } from '../../common/state/state-type.js'
import { lowerFirst } from '../../common/strings.js'
import { page } from '../page.js'

const shapes = new WeakMap<object, Shape | undefined>()

/** The declared type of a container, if that is part of the state. One search serves all its peers. */
export function shapeOfContainer(container: object): Shape | undefined {
  if (!shapes.has(container)) {
    shapes.set(container, undefined)
    note(page.type, page.state)
  }
  return shapes.get(container)
}

function note(type: StateType, value: unknown): void {
  const shape = shapeOf(type, value)
  if (!shape) return
  shapes.set(value as object, shape)
  forEachChild(shape, value as object, note)
}

/** The name as written or else, as in a view's bindings, with its first letter lowered. */
export const spellingOf = (name: string, exists: (name: string) => boolean): string | undefined =>
  [name, lowerFirst(name)].find(exists)
