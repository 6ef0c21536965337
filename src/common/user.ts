import { isObject } from './objects.js'

/** A lone value counts as a list of one, so that `'administrator'` never includes `'admin'`. */
export function textsIn(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value]
  return items
    .filter((item) => ['string', 'number', 'boolean', 'bigint'].includes(typeof item))
    .map(String)
}

/** `"admin, editor"` or a list of names. */
export const namesIn = (names: unknown): string[] =>
  (typeof names === 'string' ? names.split(',') : textsIn(names)).flatMap(
    (name) => name.trim() || [],
  )

export const isInRole = (user: unknown, role: string): boolean =>
  isObject(user) && textsIn(user['roles']).includes(role)

/** From `user.claims`, or else from the user itself, as for a token's payload. */
export function claimValues(user: unknown, type: string): string[] {
  if (!isObject(user)) return []
  const { claims } = user
  return textsIn(isObject(claims) && Object.hasOwn(claims, type) ? claims[type] : user[type])
}

/** Without `values`, any value will do except `false` and the empty text, which deny it. */
export const hasClaim = (user: unknown, type: string, values?: readonly string[]): boolean =>
  claimValues(user, type).some((value) =>
    values ? values.includes(value) : value !== '' && value !== 'false',
  )
