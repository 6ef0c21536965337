import type { FieldError } from '../../common/protocol.js'
import { isObject, type Fields } from '../../common/objects.js'
import type { Links, Wire } from '../../common/state/state-type.js'
import type { Field } from '../binding.js'
import { page } from '../page.js'
import type { ValidationError } from './errors.js'

/**
 * Ties the server's errors to live objects. Paths are followed through the JSON that was sent, since
 * rows may have moved since. For a static call, `places` gives the origin of each argument.
 */
export const errorsAt = (
  errors: readonly FieldError[],
  sent: Wire,
  links: Links,
  places?: readonly (Field | undefined)[],
): ValidationError[] =>
  errors.map(({ path, message }) => {
    if (places && path.length < 2) {
      const [owner, key] = places[Number(path[0])] ?? []
      return owner ? { owner, key, message } : { owner: page.state, message }
    }

    const containers = [sent as unknown]
    for (const step of path) containers.push((containers.at(-1) as Fields | undefined)?.[step])
    const [value, parent, grandparent] = containers
      .reverse()
      .map((wire) => (isObject(wire) ? links.get(wire) : undefined))

    if (value && (!parent || Array.isArray(parent))) return { owner: value, message }
    // A Map's entry is a pair on the wire only.
    if (grandparent instanceof Map)
      return { owner: grandparent, key: (parent as string[])[0], message }
    return parent ? { owner: parent, key: path.at(-1), message } : { owner: page.state, message }
  })
