import type { RequestContext } from '../../server/request-context.js'

export interface Notice {
  kind: 'success' | 'warning' | 'error'
  text: string
}

const COOKIE = 'dotwire-notice'
const KINDS = ['success', 'warning', 'error'] as const
/** Encoded, this many characters still fit a cookie. */
const LONGEST = 300

const optionsFor = ({ request }: RequestContext) =>
  ({
    httpOnly: true,
    sameSite: 'lax',
    secure: request.secure,
    path: `${request.baseUrl}/`,
  }) as const

/** For the next page that this browser loads. */
export function leaveNotice(context: RequestContext, { kind, text }: Notice): void {
  const value = `${kind}.${Buffer.from(text.slice(0, LONGEST)).toString('base64url')}`
  context.response.cookie(COOKIE, value, { ...optionsFor(context), maxAge: 30_000 })
}

export function takeNotice(context: RequestContext): Notice | null {
  const written = new RegExp(`(?:^|; *)${COOKIE}=(\\w+)\\.([\\w-]*)`)
  const [, name, text] = written.exec(context.request.headers.cookie ?? '') ?? []
  const kind = KINDS.find((it) => it === name)
  if (!kind) return null
  context.response.clearCookie(COOKIE, optionsFor(context))
  return { kind, text: Buffer.from(text!, 'base64url').toString() }
}
