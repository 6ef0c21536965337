import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import type { RequestContext } from '../../server/request-context.js'
import { BusinessError, ForbiddenError, UnauthorizedError } from '../service/errors.js'
import { providerOf, sessionIds, setUser, type Authenticator } from './authenticator.js'
import { clearSessionCookie, setSessionCookie } from './session-cookie.js'
import { SESSION_SECONDS } from './sessions.js'
import { throttled } from './throttle.js'
import { writeTicket } from './tokens.js'
import type { KnownUser } from './user-provider.js'

const invalid = (field: string, message: string) =>
  new BusinessError(ENTITY_TEXTS.RowInvalid, { errorCode: 'invalid', errors: { [field]: message } })

/**
 * Signs a browser in and out. What it throws in a command shows as a validation error. A page's state
 * belongs to one user, so redirect afterwards.
 *
 * @example
 * await this.signInManager.signIn(this.userName, this.password)
 * this.context.redirectToLocalUrl('~/')
 */
export class SignInManager {
  readonly #authenticator: Authenticator
  readonly #context: RequestContext

  /** @internal */
  constructor(authenticator: Authenticator, context: RequestContext) {
    this.#authenticator = authenticator
    this.#context = context
  }

  /** Starts a session and sets its cookie. With `remember`, the cookie outlasts the browser. */
  async signIn(
    userName: string | null,
    password: string | null,
    { remember = false }: { readonly remember?: boolean } = {},
  ): Promise<void> {
    const context = this.#context
    const started = await this.#authenticator.signIn(context, userName ?? '', password ?? '')
    if (!started)
      throw new BusinessError(ENTITY_TEXTS.SignInFailed, { errorCode: 'invalid_credentials' })
    await this.#endSession()
    const cookie = writeTicket(context.application.keyring, 'cookie', started.ticket)
    setSessionCookie(context, cookie, remember ? SESSION_SECONDS : undefined)
    sessionIds.set(context, started.ticket.sessionId)
    await this.#authenticator.adopt(context, started.user)
  }

  /** Ends the session and clears its cookie. */
  async signOut(): Promise<void> {
    await this.#endSession()
    clearSessionCookie(this.#context)
    setUser(this.#context, undefined)
  }

  /** Ends the user's other sessions. Errors belong to `currentPassword` and `newPassword`. */
  async changePassword(currentPassword: string | null, newPassword: string | null): Promise<void> {
    const context = this.#context
    const { sessions } = this.#authenticator
    const user = context.user as KnownUser | undefined
    if (!user) throw new UnauthorizedError()
    const provider = providerOf(context)
    if (!provider?.changePassword) throw new ForbiddenError(ENTITY_TEXTS.PasswordFixed)
    if (!newPassword) throw invalid('newPassword', ENTITY_TEXTS.PasswordMissing)

    const change = () => provider.changePassword!(user, currentPassword ?? '', newPassword)
    if (!(await throttled(context, sessions, user.name ?? String(user.id), change)))
      throw invalid('currentPassword', ENTITY_TEXTS.PasswordWrong)
    await sessions.endAllOf(String(user.id), sessionIds.get(context))
  }

  /** Ends all the cookies and tokens of any user, as after the app has reset their password. */
  signOutEverywhere(userId: string | number): Promise<void> {
    return this.#authenticator.sessions.endAllOf(String(userId))
  }

  async #endSession(): Promise<void> {
    const sessionId = sessionIds.get(this.#context)
    sessionIds.delete(this.#context)
    if (sessionId) await this.#authenticator.sessions.end(sessionId)
  }
}
