import { forEachChild, shapeOf, type Shape } from '../../common/state/shape.js'
import type { Fields } from '../../common/objects.js'
import type { StateType } from '../../common/state/state-type.js'
import { page } from '../page.js'

/**
 * Each object and collection of the state, and which record it is part of: the keys of the objects
 * that lead to it. An answer changes objects in place, so only these tell that one is another now.
 */
export function containers(): Map<object, string> {
  const found = new Map<object, string>()
  const visit = (type: StateType, value: unknown, outer: string): void => {
    const shape = shapeOf(type, value)
    if (!shape) return
    const record = outer + keyOf(shape, value as Fields)
    found.set(value as object, record)
    forEachChild(shape, value as object, (type, child) => visit(type, child, record))
  }
  visit(page.type, page.state, '')
  return found
}

const keyOf = (shape: Shape, object: Fields): string =>
  shape.kind === 'object' && shape.key ? `/${String(object[shape.key])}` : ''
