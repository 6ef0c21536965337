import { isObject, type Path } from './state-type.js'

/** Visits every container in some JSON, parents first. `path` is valid during the call only. */
export function forEachContainer(
  wire: unknown,
  visit: (container: object, path: Path) => void,
  path: (string | number)[] = [],
): void {
  if (!isObject(wire)) return
  visit(wire, path)
  for (const key of Array.isArray(wire) ? wire.keys() : Object.keys(wire)) {
    path.push(key)
    forEachContainer(wire[key], visit, path)
    path.pop()
  }
}
