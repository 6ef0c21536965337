import type { FieldError } from '../../common/protocol.js'
import { forEachContainer } from '../../common/state/paths.js'
import type { Links, Path } from '../../common/state/state-type.js'
import type { ModelError } from './model-state.js'

/**
 * Says where in the browser's state each error belongs. The command may have moved things, so
 * objects are found through the JSON that they are linked to. One that the browser does not have
 * leaves its errors at the root, where a summary shows them.
 */
export function locateErrors(
  errors: readonly ModelError[],
  wire: unknown,
  links: Links,
): FieldError[] {
  const targets = new Set(errors.map(({ target }) => target))
  const paths = new Map<object, Path>()
  forEachContainer(wire, (container, path) => {
    const live = links.get(container)
    if (live && targets.has(live) && !paths.has(live)) paths.set(live, [...path])
  })
  return errors.map(({ target, member, message }) => {
    const path = paths.get(target)
    return { path: path && member !== undefined ? [...path, member] : (path ?? []), message }
  })
}
