import type { FieldError } from '../../common/protocol.js'
import { childType, forEachChild, isCollection, shapeOf } from '../../common/state/shape.js'
import { isObject, type Fields } from '../../common/objects.js'
import {
  isList,
  type Links,
  type List,
  type Path,
  type StateType,
  type Wire,
} from '../../common/state/state-type.js'
import type { ModelError } from './model-state.js'

/** The browser's state, and the live objects that came of it. */
interface State {
  readonly type: StateType
  readonly wire: unknown
  readonly links: Links
}

/**
 * Says where in the browser's state each error belongs. The command may have moved things, so
 * objects are found through the JSON that they are linked to. One that the app has made since, as
 * `load` does when it reloads a record, stands for whatever had its member or its key. Any other
 * leaves its errors at the root, where a summary shows them.
 */
export function locateErrors(errors: readonly ModelError[], state: State): FieldError[] {
  const targets = new Set<unknown>(errors.map(({ target }) => target))
  const linked = linkedPaths(targets, state)
  const successors = linked.size < targets.size ? successorPaths(state) : undefined

  return errors.map(({ target, member, message }) => {
    const path = linked.get(target) ?? successors?.get(target)
    // The indexes of a list that was replaced say nothing about the browser's.
    const isExact = member !== undefined && (linked.has(target) || !isCollection(target))
    return { path: path && isExact ? [...path, member] : (path ?? []), message }
  })
}

function linkedPaths(targets: ReadonlySet<unknown>, state: State): Map<unknown, Path> {
  const paths = new Map<unknown, Path>()
  const path: (string | number)[] = []
  const visit = (type: StateType, wire: unknown, key?: string | number): void => {
    const shape = shapeOf(type, wire)
    if (!shape) return
    if (key !== undefined) path.push(key)
    const live = state.links.get(wire as object)
    if (targets.has(live)) paths.set(live, [...path])
    if (shape.kind !== 'object') forEachChild(shape, wire as object, visit)
    else if (!shape.row) {
      for (const { name, type } of shape.members)
        if (type.kind !== 'scalar') visit(type, (wire as Fields)[name], name)
    }
    path.pop()
  }
  visit(state.type, state.wire)
  return paths
}

/** The objects that are now where the browser's were. */
function successorPaths(state: State): Map<unknown, Path> {
  const paths = new Map<unknown, Path>()
  const visit = (type: StateType, wire: unknown, current: unknown, path: Path): void => {
    const shape = shapeOf(type, wire)
    if (!shape) return
    if (isObject(current)) paths.set(current, path)

    const itemFor = isList(shape) ? itemFinder(shape, current) : undefined
    forEachChild(shape, wire as object, (type, child, key) => {
      if (!isObject(child)) return
      const successor = itemFor ? itemFor(child) : storedIn(current, key)
      visit(type, child, successor ?? state.links.get(child), [...path, key])
    })
  }
  visit(state.type, state.wire, state.links.get(state.wire as object), [])
  return paths
}

/** Leaves getters alone, since they may rely on hooks that have not run. */
const storedIn = (container: unknown, key: string | number): unknown =>
  isObject(container) && Object.hasOwn(container, key) ? container[key] : undefined

/** Finds the live item that alone has the key of a wire item. */
function itemFinder(list: List, live: unknown): (item: Fields) => unknown {
  const keyOf = (item: unknown) => {
    const shape = shapeOf(list.of, item)
    const name = list.kind === 'map' ? 0 : shape?.kind === 'object' ? shape.key : undefined
    if (!shape || name === undefined) return undefined
    return { type: childType(shape, name)!, value: (item as Fields)[name] }
  }

  const byKey = new Map<unknown, unknown>()
  for (const item of isCollection(live) ? live : []) {
    const key = keyOf(item)
    const label = key && JSON.stringify(encodeKey(key.type, key.value))
    if (label) byKey.set(label, byKey.has(label) ? undefined : item)
  }
  return (item) => byKey.get(JSON.stringify(keyOf(item)?.value))
}

/** `undefined` for a key that is absent or no plain scalar. */
function encodeKey(type: StateType, value: unknown): Wire | undefined {
  if (type.kind === 'scalar') return type.encode(value)
  const options = type.kind === 'optional' ? [type.of] : type.kind === 'union' ? type.options : []
  return options.map((option) => encodeKey(option, value)).find((wire) => wire !== undefined)
}
