import ko from 'knockout'
import { collect, decodeScalar } from '../../common/state/decode.js'
import { childType, isSequence, shapeOf } from '../../common/state/shape.js'
import type { StateType, Wire } from '../../common/state/state-type.js'
import { isContainer } from '../state/reactive.js'
import { spellingOf } from './shapes.js'

/** The piece of state that each observable object stands for. */
export const originals = new WeakMap<object, object>()

/**
 * Takes the observables off a value, and converts it where its type asks for that: Knockout's
 * `value` binding writes text even to a number. What cannot be converted is left as it is.
 */
export function coerce(type: StateType | undefined, given: unknown): unknown {
  const value: unknown = ko.isObservable(given) ? given.peek() : given
  const original = originals.get(value as object)
  if (original) return original
  if (isContainer(value)) return coerceContainer(type, value)
  return type ? coerceScalar(type, value) : value
}

function coerceContainer(type: StateType | undefined, value: object): unknown {
  const shape = type && shapeOf(type, value)
  const typeAt = (key: string | number) => shape && childType(shape, key)
  if (Symbol.iterator in value) {
    const kind = shape && isSequence(shape) ? shape.kind : 'array'
    const items = [...(value as Iterable<unknown>)].map((item, index) =>
      coerce(typeAt(index), kind === 'map' ? asPair(item) : item),
    )
    return collect(kind, items)
  }
  const members = Object.entries(value).map(([name, member]: [string, unknown]) => {
    const key = spellingOf(name, (key) => typeAt(key) !== undefined) ?? name
    return [key, coerce(typeAt(key), member)]
  })
  return Object.fromEntries(members)
}

function asPair(entry: unknown): unknown {
  if (Array.isArray(entry)) return entry
  const { key, value } = entry as { key: unknown; value: unknown }
  return [key, value]
}

function coerceScalar(type: StateType, value: unknown): unknown {
  if (type.kind === 'optional') {
    const isEmpty = value == null || (value === '' && decodeScalar(type.of, '') === undefined)
    if (!isEmpty) return coerceScalar(type.of, value)
    return type.only === 'undefined' || (!type.only && value === undefined) ? undefined : null
  }
  if (!/^(string|number|boolean|bigint)$/.test(typeof value)) return value

  const text = String(value).trim()
  const readings = [
    value,
    text,
    /^-?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined,
    /^(true|false)$/.test(text) ? text === 'true' : undefined,
  ]
  const values = readings.map((reading) => decodeScalar(type, reading as Wire | undefined))
  return values.find((reading) => reading !== undefined) ?? value
}
