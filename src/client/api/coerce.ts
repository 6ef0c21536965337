import { collect, decodeScalar } from '../../common/state/decode.js'
import { childType, isSequence, shapeOf, type Shape } from '../../common/state/shape.js'
import { StateError } from '../../common/state/state-error.js'
import { isObject, type Fields } from '../../common/objects.js'
import { SEAL, type StateType, type Wire } from '../../common/state/state-type.js'
import { origins } from './snapshot.js'

/** A script's value as new state of a type. It throws a `StateError` that names what does not fit. */
export function coerce(type: StateType, value: unknown, depthLeft: number): unknown {
  if (type.kind === 'optional') {
    if (value != null) return coerce(type.of, value, depthLeft)
    return type.only === 'null' ? null : type.only ? undefined : value
  }
  const shape = shapeOf(type, value)
  if (!shape) return coerceScalar(type, value)
  if (depthLeft <= 0) throw new StateError('is nested too deeply')

  const container = coerceContainer(shape, value as Fields, depthLeft - 1)
  const origin = origins.get(value as object)
  if (origin) origins.set(container, origin)
  return container
}

/** Besides the value itself, its JSON form will do, and so will a number for text or the reverse. */
function coerceScalar(type: StateType, value: unknown): unknown {
  if (fits(type, value)) return value
  const spellings = isObject(value) ? [] : [value]
  if (typeof value === 'number' && Number.isFinite(value)) spellings.push(String(value))
  if (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)) spellings.push(Number(value))
  for (const spelling of spellings) {
    const scalar = decodeScalar(type, spelling as Wire)
    if (scalar !== undefined) return scalar
  }
  throw StateError.misfit(type, value)
}

const fits = (type: StateType, value: unknown): boolean =>
  type.kind === 'union'
    ? type.options.some((option) => fits(option, value))
    : type.kind === 'scalar' && type.encode(value) !== undefined

function coerceContainer(shape: Shape, value: Fields, depthLeft: number): object {
  const child = (key: string | number, item: unknown) => {
    try {
      const type = key !== '__proto__' && key !== SEAL && childType(shape, key)
      if (!type) throw new StateError('is not part of the state')
      return coerce(type, item, depthLeft)
    } catch (error) {
      throw StateError.within(value, key, error)
    }
  }

  if (isSequence(shape)) {
    const items = [...(value as unknown as Iterable<unknown>)]
    if (shape.kind === 'tuple' && items.length !== shape.items.length)
      throw StateError.misfit(shape, items)
    return collect(
      shape.kind,
      items.map((item, index) => child(index, item)),
    )
  }
  const declared = shape.kind === 'object' ? shape.members.map(({ name }) => name) : []
  const names = new Set([...Object.keys(value), ...declared.filter((name) => name !== SEAL)])
  const entries = [...names].map((name) => [name, child(name, value[name])] as const)
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined))
}
