import { isSame } from '../expressions/operators.js'
import { isObject, type Fields } from '../objects.js'

export const copyOf = <T extends object>(options: T): T =>
  Object.assign(Object.create(Object.getPrototypeOf(options) as object) as T, options)

/** In the browser, every object of the state is such a one. */
const isPlain = (value: unknown): value is Fields =>
  isObject(value) && Object.getPrototypeOf(value) === Object.prototype

const isList = (value: unknown) => Array.isArray(value) || value instanceof Set

function frozen(value: unknown): unknown {
  if (isList(value)) return [...value].map(frozen)
  return isPlain(value) ? snapshotOf(value) : value
}

/** A filter as it is now, which later typing does not change. */
export const snapshotOf = (filter: object): Fields =>
  Object.fromEntries(Object.entries(filter).map(([name, value]) => [name, frozen(value)]))

const namesIn = (...objects: object[]) => [...new Set(objects.flatMap(Object.keys))]

function isAsBefore(value: unknown, before: unknown): boolean {
  if (isList(value) && Array.isArray(before)) {
    const items = [...value]
    return items.length === before.length && items.every((item, i) => isAsBefore(item, before[i]))
  }
  if (!isPlain(value) || !isPlain(before)) return isSame(value, before)
  return namesIn(value, before).every((name) => isAsBefore(value[name], before[name]))
}

/** `current` with what a loader changed since `before`, or `current` itself if that is nothing. */
export function withChanges<T extends object>(current: T, loaded: object, before?: object): T {
  const changes = Object.entries(loaded)
    .filter(([name, value]) => !before || !isAsBefore(value, (before as Fields)[name]))
    .map(([name, value]: [string, unknown]) => {
      const [now, then] = [(current as Fields)[name], (before as Fields | undefined)?.[name]]
      if (!isPlain(value) || !isPlain(now) || !isPlain(then)) return [name, value] as const
      // What the loader removed is a change too.
      const whole = Object.fromEntries(namesIn(value, then).map((key) => [key, value[key]]))
      return [name, withChanges(now, whole, then)] as const
    })
  return changes.length > 0 ? Object.assign(copyOf(current), Object.fromEntries(changes)) : current
}
