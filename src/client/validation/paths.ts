import { page } from '../page.js'
import { isContainer } from '../state/reactive.js'
import { currentErrors, type ValidationError } from './errors.js'

/** Spells the path of a container's member or item. */
type Step = (path: string, key: unknown, owner: object) => string

/** Errors are tied to objects, so their paths change as rows move. Those of a removed row have none. */
export function errorsWithPaths(step: Step): [error: ValidationError, path: string][] {
  const paths = new Map<object, string>()
  const visit = (value: unknown, path: string): void => {
    if (!isContainer(value)) return
    paths.set(value, path)
    const entries =
      value instanceof Map ? value : Object.entries(value instanceof Set ? [...value] : value)
    for (const [key, child] of entries) visit(child, step(path, key, value))
  }
  const errors = currentErrors()
  if (errors.length > 0) visit(page.state, '')
  return errors
    .filter(({ owner }) => paths.has(owner))
    .map((error) => {
      const path = paths.get(error.owner)!
      return [error, error.key === undefined ? path : step(path, error.key, error.owner)]
    })
}
