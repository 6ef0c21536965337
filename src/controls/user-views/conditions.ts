import { hasClaim, isInRole, namesIn } from '../../common/user.js'

/** The part of `RequestContext` that these read. */
interface Context {
  readonly user: unknown
  readonly environment: string
  readonly permissions: Record<'hasAny' | 'hasAll', (...names: string[]) => boolean>
}

export const isSignedIn = ({ user }: Context): boolean => user !== undefined

export const isShownTo = (context: Context, hidesFromAnonymous: unknown): boolean =>
  hidesFromAnonymous === false || isSignedIn(context)

export const isMember = ({ user }: Context, roles: unknown): boolean =>
  namesIn(roles).some((role) => isInRole(user, role))

export const hasAny = ({ permissions }: Context, names: unknown): boolean =>
  permissions.hasAny(...namesIn(names))

export const hasAll = ({ permissions }: Context, names: unknown): boolean =>
  permissions.hasAll(...namesIn(names))

/** Values that are given and turn out empty match nothing. */
export const holdsClaim = ({ user }: Context, claim: unknown, ...values: unknown[]): boolean =>
  hasClaim(user, String(claim), values.length > 0 ? namesIn(values[0]) : undefined)

export const isEnvironment = ({ environment }: Context, names: unknown): boolean =>
  namesIn(names).some((name) => name.toLowerCase() === environment.toLowerCase())
