import { setCookiesOf } from '../../server/live/cookies.js'
import type { RequestContext } from '../../server/request-context.js'

type Exchange = Pick<RequestContext, 'request' | 'response'>

/**
 * Over HTTPS, the prefix keeps a sibling subdomain from planting the cookie. It rules out any path
 * but `/`, so the apps of one host are kept apart by name.
 */
function nameOf({ request: { secure, baseUrl } }: Exchange): string {
  const app = baseUrl && `-${Buffer.from(baseUrl.toLowerCase()).toString('base64url')}`
  return `${secure ? '__Host-' : ''}dotwire-session${app}`
}

export function readSessionCookie(exchange: Exchange): string | undefined {
  const { cookie } = exchange.request.headers
  if (!cookie?.includes('dotwire-session')) return undefined
  const start = `${nameOf(exchange)}=`
  const pairs = cookie.split(';').map((pair) => pair.trim())
  return pairs.find((pair) => pair.startsWith(start))?.slice(start.length) || undefined
}

/** Without `seconds`, it goes when the browser closes. */
export function setSessionCookie(exchange: Exchange, value: string, seconds?: number): void {
  const { request, response } = exchange
  const start = `${nameOf(exchange)}=`
  // A base path with parameters comes from the request.
  const path = !request.secure && /^[\w/.~%-]+$/.test(request.baseUrl) ? request.baseUrl : '/'
  const cookie = [
    start + value,
    `Path=${path}`,
    seconds !== undefined && `Max-Age=${seconds}`,
    'HttpOnly',
    'SameSite=Lax',
    request.secure && 'Secure',
  ]
  const others = setCookiesOf(response).filter((other) => !other.startsWith(start))
  response.setHeader('Set-Cookie', [...others, cookie.filter(Boolean).join('; ')])
}

export const clearSessionCookie = (exchange: Exchange): void => setSessionCookie(exchange, '', 0)
