import type { IncomingMessage } from 'node:http'
import { TOKEN_HEADER } from '../../common/protocol.js'
import { pageLocale } from '../cultures/page-locale.js'
import { socketRequests } from '../live/line.js'
import { Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { verifyOrigin } from './origin.js'
import { randomId } from './random-id.js'

/** Over HTTPS, the prefix keeps a sibling subdomain from planting the cookie. */
const SECURE_COOKIE = /(?:^|;\s*)__Host-dotwire=([\w-]{20})(?:;|$)/
const PLAIN_COOKIE = /(?:^|;\s*)dotwire=([\w-]{20})(?:;|$)/

export const browserIdOf = (request: IncomingMessage & { secure?: boolean }): string | undefined =>
  (request.secure ? SECURE_COOKIE : PLAIN_COOKIE).exec(request.headers.cookie ?? '')?.[1]

/** Who is asking: a browser, known by a random cookie, and whoever is signed in there. */
export class Visitor {
  /** The browser, the user and the address. Cached state and protected values belong to all three. */
  readonly owner: string
  readonly browserId: string
  readonly #user: unknown

  /** A second one would give a new browser a second cookie. */
  static of(context: RequestContext): Visitor {
    return (context.visitor ??= new Visitor(context))
  }

  private constructor(private readonly context: RequestContext) {
    const { request, response, user } = context
    const { secure } = request
    const known = browserIdOf(request)
    this.browserId = known ?? randomId()
    if (!known) {
      const cookie = `dotwire=${this.browserId}; Path=/; HttpOnly; SameSite=Lax`
      response.appendHeader('Set-Cookie', secure ? `__Host-${cookie}; Secure` : cookie)
    }
    this.#user = identityOf(user)
    this.owner = JSON.stringify([this.browserId, this.#user, request.originalUrl])
  }

  /** The browser and the user. Files belong to these two, so that a later page can read them. */
  get identity(): string {
    return JSON.stringify([this.browserId, this.#user])
  }

  get token(): string {
    return (
      this.context.application.keyring.sign(`token ${this.browserId}`) + pageLocale(this.context)
    )
  }

  /** Signs with the secret of the page's token, so that one page always gets the same signatures. */
  get pageSigner(): (text: string) => string {
    const { application, request } = this.context
    const [signature] = request.get(TOKEN_HEADER)?.split(' ') ?? []
    return application.keyring.signerLike(`token ${this.browserId}`, signature)
  }

  /** For a POST. A socket's origin was checked at its handshake, and a token holds once it has passed. */
  verifySender(): void {
    const { request } = this.context
    const line = socketRequests.get(request)?.line
    if (!line) verifyOrigin(request)
    const claim = `${this.browserId} ${request.get(TOKEN_HEADER)}`
    if (line?.verifiedClaim === claim) return
    this.#verifyToken()
    if (line) line.verifiedClaim = claim
  }

  /** The refusal carries a fresh token, which another origin could neither ask for nor read. */
  #verifyToken(): void {
    const { application, request } = this.context
    const [signature] = request.get(TOKEN_HEADER)?.split(' ') ?? []
    if (application.keyring.verify(`token ${this.browserId}`, signature)) return
    throw new Refusal(
      'stale_token',
      'The CSRF token is missing or does not match the cookie. Allow cookies for this site.',
      request.get(TOKEN_HEADER) === undefined ? undefined : this.token,
    )
  }
}

function identityOf(user: unknown): unknown {
  if (typeof user !== 'object' || user === null) return user
  const { id, _id, sub, username, email, name } = user as Record<string, unknown>
  const identity = id ?? _id ?? sub ?? username ?? email ?? name ?? user
  return typeof identity === 'bigint' ? `${identity}` : identity
}
