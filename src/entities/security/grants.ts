import type { User } from '../../server/request-context.js'

/** What a user's roles and teams add up to. */
export interface Grants {
  /** The ids of the user's teams, as owner fields hold them. */
  readonly teams: readonly string[]
  has(permission: string): boolean
}

const NONE: Grants = { teams: [], has: () => false }

/** Beside the user, which may be the app's own object. */
const known = new WeakMap<User, Grants>()

export const grant = (user: User, grants: Grants): void => void known.set(user, grants)

export const grantsOf = (user: User | undefined): Grants => (user && known.get(user)) ?? NONE
