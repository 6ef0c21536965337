/**
 * State is plain data. Each member that a binding reads gets a cell on first use, so state that
 * nothing shows costs nothing, and a `ko.computed` can depend on any of it.
 */
import ko from 'knockout'
import { isCollection } from '../../common/state/shape.js'
import { isObject, type Fields } from '../../common/objects.js'
import { Cell } from './cell.js'
import { Effect } from './effect.js'

/** Stands for every member or item of a container. */
const CONTENTS = Symbol()

type Cells = Partial<Record<PropertyKey, Cell>>

/** An object that inherits from this has no names of its own, and is far smaller than a `Map`. */
const NO_CELLS = Object.create(null) as Cells

const cells = new WeakMap<object, Cells>()

/** Makes the running effect or `ko.computed` depend on a cell. */
export function follow(cell: Cell): void {
  if (Effect.running) Effect.running.dependOn(cell)
  else ko.computedContext.registerDependency(cell.subscribable)
}

function track(owner: object, key: PropertyKey): void {
  if (!Effect.running && ko.computedContext.getDependenciesCount() === undefined) return

  let members = cells.get(owner)
  if (!members) cells.set(owner, (members = Object.create(NO_CELLS) as Cells))
  follow((members[key] ??= new Cell()))
}

export function read(owner: unknown, key: string | number): unknown {
  if (owner == null) return undefined
  if (isObject(owner)) track(owner, key)
  return (owner as Fields)[key]
}

/** Depends on a container's own members or items, but not on what is inside those. */
export function watch<T>(container: T): T {
  if (isObject(container)) track(container, CONTENTS)
  return container
}

export function watchDeeply<T>(value: T): T {
  if (isContainer(value)) for (const child of childrenOf(watch(value))) watchDeeply(child)
  return value
}

/** Says that one member has changed or, without a key, that the items have. */
export function notify(owner: object, key?: string | number): void {
  const members = cells.get(owner)
  if (!members) return
  const changed = key === undefined ? Reflect.ownKeys(members) : [key, CONTENTS]
  for (const name of changed) members[name]?.notify()
}

/** Dates and decimals are objects too, but they are replaced and never changed. */
export const isContainer = (value: unknown): value is object =>
  isObject(value) && (Object.getPrototypeOf(value) === Object.prototype || isCollection(value))

export const childrenOf = (container: object): Iterable<unknown> =>
  isCollection(container) ? container.values() : Object.values(container)
