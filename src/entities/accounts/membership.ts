/** What a user's roles and teams add up to. It is read for each request, and so is never stale. */
import { textsIn } from '../../common/user.js'
import type { User } from '../../server/request-context.js'
import { fieldNamed } from '../model/lookup.js'
import { any, equals, isAmong, NEVER, some } from '../query/condition.js'
import { grant } from '../security/grants.js'
import { idsFor } from '../security/user-rights.js'
import { linksNamed, type Directory, type RoleRow, type UserRow } from './directory.js'

/** Gives the user with their inherited roles. `row` is theirs, if Dotwire's table has them. */
export async function withGrants(directory: Directory, user: User, row?: UserRow): Promise<User> {
  const carried = user as User & { teams?: unknown; permissions?: unknown }
  const linked = row
    ? await directory.idsLinkedTo(linksNamed(directory.users, 'teams'), row.id)
    : []
  const teams = [...new Set([...textsIn(carried.teams), ...linked])]
  const ownRoles = textsIn(user.roles)
  const roles = await rolesOf(directory, ownRoles, teams, row)

  const inherited = roles.map(({ name }) => name).filter((name) => !ownRoles.includes(name))
  const whole = inherited.length > 0 ? withRoles(user, [...ownRoles, ...inherited]) : user
  const isAdministrator = roles.some((role) => role.isAdministrator)
  const permissions = new Set([
    ...textsIn(carried.permissions),
    ...roles.flatMap((role) => role.permissions),
  ])
  grant(whole, { teams, has: (permission) => isAdministrator || permissions.has(permission) })
  return whole
}

async function rolesOf(directory: Directory, names: string[], teamIds: string[], row?: UserRow) {
  const { roles, teams, users } = directory
  const name = fieldNamed(roles, 'name')!
  const where = any([
    isAmong(name, idsFor(name, names)),
    some(linksNamed(roles, 'teams'), isAmong(teams.key, idsFor(teams.key, teamIds))),
    row && some(linksNamed(roles, 'users'), equals(users.key, row.id)),
  ])
  return where === NEVER ? [] : directory.select<RoleRow>(roles, where, { order: roles.order })
}

/** The app's object may be shared between requests, and so is left as it is. */
function withRoles(user: User, roles: readonly string[]): User {
  const copy = { ...user, roles }
  const prototype = Object.getPrototypeOf(user) as object | null
  if (prototype === Object.prototype) return copy
  // An instance may have getters and private fields, which a copy would lose.
  return new Proxy(Object.setPrototypeOf(copy, prototype) as User, {
    get(target, name) {
      const value: unknown = Reflect.get(Object.hasOwn(target, name) ? target : user, name)
      const isMethod = typeof value === 'function' && name !== 'constructor'
      return isMethod ? (value.bind(user) as unknown) : value
    },
  })
}
