import { isObject, type Fields } from '../objects.js'
import {
  isList,
  type Dictionary,
  type List,
  type ObjectType,
  type StateType,
  type Tuple,
} from './state-type.js'

export type Shape = List | Tuple | Dictionary | ObjectType

/**
 * Looks through optionals and unions for the container type that a value has. It works on live and
 * on wire values alike, and gives `undefined` for a scalar or a misfit.
 */
export function shapeOf(type: StateType, value: unknown): Shape | undefined {
  if (type.kind === 'scalar' || !isObject(value)) return undefined
  if (type.kind === 'object') return isCollection(value) ? undefined : type
  if (type.kind === 'optional') return shapeOf(type.of, value)
  if (type.kind !== 'union') return isSequence(type) === isCollection(value) ? type : undefined

  const { tag } = type
  for (const option of type.options) {
    if (option.kind === 'scalar' && option.encode(value) !== undefined) return undefined
  }
  return type.options
    .map((option) => shapeOf(option, value))
    .find((shape) => shape && (shape.kind !== 'object' || !tag || hasTag(shape, tag, value)))
}

export const isSequence = (shape: Shape): shape is List | Tuple =>
  isList(shape) || shape.kind === 'tuple'

function hasTag(shape: ObjectType, tag: string, value: Fields): boolean {
  const declared = childType(shape, tag)
  // `kind!: 'circle'` is optional, as is every member that is assigned later.
  const type = declared?.kind === 'optional' ? declared.of : declared
  return type?.kind === 'scalar' && type.encode(value[tag]) !== undefined
}

export function childType(shape: Shape, key: string | number): StateType | undefined {
  if (shape.kind === 'object') return shape.members.find(({ name }) => name === key)?.type
  return shape.kind === 'tuple' ? shape.items[Number(key)] : shape.of
}

/** Visits what a container holds, be it live or wire. */
export function forEachChild(
  shape: Shape,
  container: object,
  visit: (type: StateType, child: unknown, key: string | number) => void,
): void {
  if (shape.kind === 'object') {
    for (const { name, type } of shape.members) visit(type, (container as Fields)[name], name)
  } else if (shape.kind === 'record') {
    for (const [key, child] of Object.entries(container)) visit(shape.of, child, key)
  } else if (shape.kind === 'array' && Array.isArray(container)) {
    for (let index = 0; index < container.length; index++) visit(shape.of, container[index], index)
  } else {
    let index = 0
    for (const child of container as Iterable<unknown>) {
      const type = childType(shape, index)
      if (type) visit(type, child, index)
      index++
    }
  }
}

export const isCollection = (
  value: unknown,
): value is unknown[] | Set<unknown> | Map<unknown, unknown> =>
  Array.isArray(value) || value instanceof Set || value instanceof Map
