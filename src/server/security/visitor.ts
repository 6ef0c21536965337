import { TOKEN_HEADER } from '../../common/protocol.js'
import { Refusal } from '../pipeline/interruptions.js'
import type { RequestContext } from '../request-context.js'
import { randomId } from './random-id.js'

/** Over HTTPS, the prefix keeps a sibling subdomain from planting the cookie. */
const SECURE_COOKIE = /(?:^|;\s*)__Host-dotwire=([\w-]{20})(?:;|$)/
const PLAIN_COOKIE = /(?:^|;\s*)dotwire=([\w-]{20})(?:;|$)/

/** Who is asking: a browser, known by a random cookie, and whoever is signed in there. */
export class Visitor {
  /** The browser, the user and the address. Cached state and protected values belong to all three. */
  readonly owner: string
  readonly #browserId: string

  constructor(private readonly context: RequestContext) {
    const { request, response, user } = context
    const { secure } = request
    const known = (secure ? SECURE_COOKIE : PLAIN_COOKIE).exec(request.headers.cookie ?? '')?.[1]
    this.#browserId = known ?? randomId()
    if (!known) {
      const cookie = `dotwire=${this.#browserId}; Path=/; HttpOnly; SameSite=Lax`
      response.appendHeader('Set-Cookie', secure ? `__Host-${cookie}; Secure` : cookie)
    }
    this.owner = JSON.stringify([this.#browserId, identityOf(user), request.originalUrl])
  }

  get token(): string {
    return this.context.application.keyring.sign(`token ${this.#browserId}`)
  }

  verifyOrigin(): void {
    const { request } = this.context
    const { 'sec-fetch-site': site, origin } = request.headers
    const isOurs = site
      ? site === 'same-origin'
      : origin === undefined || (URL.canParse(origin) && new URL(origin).host === request.host)
    if (!isOurs) throw new Refusal('cross_origin', 'The request came from another origin.')
  }

  /** The refusal carries a fresh token, which another origin could neither ask for nor read. */
  verifyToken(): void {
    const { application, request } = this.context
    if (application.keyring.verify(`token ${this.#browserId}`, request.get(TOKEN_HEADER))) return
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
