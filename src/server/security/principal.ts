import { claimValues, hasClaim, isInRole } from '../../common/user.js'
import type { RequestContext, User } from '../request-context.js'
import type { Permissions } from './permissions.js'

/** `_user` in a view: the user's own members, and those that DotVVM's views ask of one. */
export type Principal = User & Questions

interface Questions extends Permissions {
  readonly identity: { readonly isAuthenticated: boolean; readonly name: string | undefined }
  isInRole(role: string): boolean
  hasClaim(type: string, value?: string): boolean
  findFirst(type: string): { readonly type: string; readonly value: string } | undefined
}

/** Nothing for an anonymous visitor, so that both `_user != null` and `_user.isInRole()` are false. */
export function principalOf(context: RequestContext): Principal | undefined {
  const { user } = context
  if (!user) return undefined
  const questions: Questions = {
    ...context.permissions,
    identity: { isAuthenticated: true, name: user.name },
    isInRole: (role) => isInRole(user, role),
    hasClaim: (type, value) => hasClaim(user, type, value === undefined ? undefined : [value]),
    findFirst: (type) => claimValues(user, type).map((value) => ({ type, value }))[0],
  }
  // The user may be an instance with getters and private fields, which a copy would lose.
  return new Proxy(Object(user) as Principal, {
    get(target, name) {
      const owner = Object.hasOwn(questions, name) && !(name in target) ? questions : target
      const value: unknown = Reflect.get(owner, name)
      return typeof value === 'function' ? (value.bind(owner) as unknown) : value
    },
  })
}
