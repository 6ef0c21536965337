import { containersIn, currentErrors, messagesOf, type ValidationError } from './errors.js'

/**
 * The messages for an object and its members, and by default for all below those. Several errors
 * with the same message give it once, unless `keepsRepeats` is set.
 */
export function errorsWithin(
  target: unknown,
  { includesChildren = true, includesTarget = true, keepsRepeats = false } = {},
): string[] {
  const found = findErrorsWithin(target, { includesChildren, includesTarget })
  return keepsRepeats ? found.map(({ message }) => message) : messagesOf(found)
}

/** @internal */
export function findErrorsWithin(
  target: unknown,
  { includesChildren, includesTarget }: { includesChildren: boolean; includesTarget: boolean },
): ValidationError[] {
  const errors = currentErrors()
  if (errors.length === 0) return []
  const owners = includesChildren ? containersIn(target) : new Set([target])
  return errors.filter(
    ({ owner, key }) =>
      owners.has(owner) && (includesTarget || owner !== target || key !== undefined),
  )
}
