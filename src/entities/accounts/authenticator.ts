import { isObject } from '../../common/objects.js'
import { Refusal } from '../../server/pipeline/refusals.js'
import type { RequestContext, User } from '../../server/request-context.js'
import { crossOrigin, isWrite } from '../../server/security/origin.js'
import { challengeFor } from '../rest/problems.js'
import { rowBehind } from './built-in-users.js'
import type { Directory } from './directory.js'
import { withGrants } from './membership.js'
import { clearSessionCookie, readSessionCookie } from './session-cookie.js'
import type { Sessions, Ticket } from './sessions.js'
import { sourceOf, throttled } from './throttle.js'
import { claimsToBeOurs, readTicket, sessionIdIn, tokenRefusal } from './tokens.js'
import { IUserProvider, type KnownUser } from './user-provider.js'

/** The session that each request belongs to, if it is one of Dotwire's. */
export const sessionIds = new WeakMap<RequestContext, string>()

export const providerOf = ({ scope }: RequestContext): IUserProvider | undefined =>
  scope.isRegistered(IUserProvider, true) ? scope.resolve<IUserProvider>(IUserProvider) : undefined

export const setUser = ({ request }: RequestContext, user: User | undefined): void =>
  void Object.assign(request, { user })

export function invalidToken(context: RequestContext): Error {
  clearSessionCookie(context)
  const error = tokenRefusal()
  if (context.endpoint) return error
  context.response.setHeader('WWW-Authenticate', challengeFor(error.errorCode))
  return new Refusal('unauthenticated', error.message)
}

/** Finds out who is asking. */
export class Authenticator {
  constructor(
    readonly directory: Directory,
    readonly sessions: Sessions,
  ) {}

  /** An anonymous request costs nothing, not even a promise. */
  identify(context: RequestContext): Promise<void> | undefined {
    const { user, request } = context
    if (user) return isObject(user) ? this.adopt(context, user) : undefined
    const [, token] = /^bearer +(.*)/i.exec(request.headers.authorization ?? '') ?? []
    const isExternal = this.directory.model.users === 'external'
    if (token !== undefined && (!isExternal || claimsToBeOurs(token)))
      return this.#byToken(context, token)
    const cookie = readSessionCookie(context)
    return cookie === undefined ? undefined : this.#byCookie(context, cookie)
  }

  /** Makes it the request's user, with all that they may do. */
  async adopt(context: RequestContext, user: User): Promise<void> {
    const row = rowBehind(user) ?? (await this.directory.user(user.id))
    setUser(context, row?.isDisabled ? undefined : await withGrants(this.directory, user, row))
  }

  /** Starts a session, if the name and the password are right. */
  async signIn(context: RequestContext, userName: string, password: string) {
    const { sessions } = this
    const provider = providerOf(context)
    if (!provider) throw new Error("The model's users are external. Register an IUserProvider.")
    const user = await throttled(context, sessions, userName, () =>
      provider.verify(userName, password),
    )
    if (!user) return undefined
    if (!/^(string|number|bigint)$/.test(typeof user.id) || user.id === '')
      throw new Error('IUserProvider.verify has to give a user with an id, or nobody.')
    const ticket = await sessions.start(String(user.id), sourceOf(context, userName))
    return (await this.#isUnchanged(user, ticket)) ? { user, ticket } : undefined
  }

  async userOf(context: RequestContext, sessionId: string, secret?: string) {
    const userId = await this.sessions.userIdOf(sessionId, secret)
    return (userId !== undefined && (await providerOf(context)?.find(userId))) || undefined
  }

  /** A reset that came while the password was being checked has missed this session. */
  async #isUnchanged(user: KnownUser, { sessionId }: Ticket): Promise<boolean> {
    const checked = rowBehind(user)
    const now = checked && (await this.directory.user(checked.id, { locks: true }))
    if (now?.passwordHash === checked?.passwordHash && !now?.isDisabled) return true
    await this.sessions.end(sessionId)
    return false
  }

  async #byToken(context: RequestContext, token: string): Promise<void> {
    const sessionId = await sessionIdIn(context.application.keyring, token)
    if (!sessionId || !(await this.#resume(context, sessionId))) throw invalidToken(context)
  }

  async #byCookie(context: RequestContext, cookie: string): Promise<void> {
    const { endpoint, request, application } = context
    const { origin, 'sec-fetch-site': site, 'sec-fetch-mode': mode } = request.headers
    const ticket = readTicket(application.keyring, 'cookie', cookie)
    if (!ticket || !(await this.#resume(context, ticket.sessionId, ticket.secret))) {
      if (endpoint && mode !== 'navigate') throw invalidToken(context)
      return clearSessionCookie(context)
    }
    // The API has checked the origin if there is one. Pages have a token besides.
    if (endpoint && isWrite(request) && !origin && !site) throw crossOrigin()
  }

  async #resume(context: RequestContext, sessionId: string, secret?: string): Promise<boolean> {
    const user = await this.userOf(context, sessionId, secret)
    if (user) await this.adopt(context, user)
    if (context.user) sessionIds.set(context, sessionId)
    return context.user !== undefined
  }
}
