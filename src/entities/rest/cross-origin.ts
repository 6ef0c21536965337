import cors from 'cors'
import type { RequestContext } from '../../server/request-context.js'
import { crossOrigin, isSameOrigin, isWrite } from '../../server/security/origin.js'
import type { CorsOptions } from '../model/options.js'

/** Gives false once it has answered a preflight. */
export type OriginCheck = (context: RequestContext) => boolean

export function originCheck(options: CorsOptions | undefined): OriginCheck {
  const origins = [...(options?.origins ?? [])]
  const isOpen = origins.includes('*')
  const unlessAll = (given?: readonly string[]) =>
    given?.length && !given.includes('*') ? [...given] : undefined
  const setHeaders =
    options &&
    cors({
      origin: isOpen ? '*' : origins,
      credentials: !isOpen,
      methods: unlessAll(options.methods) ?? 'GET,HEAD,POST,PUT,PATCH,DELETE',
      allowedHeaders: unlessAll(options.headers),
      exposedHeaders: 'ETag,Location,X-Request-Id,Content-Disposition',
    })

  return ({ request, response }) => {
    setHeaders?.(request, response, () => {})
    if (response.writableEnded) return false
    // A browser sends some writes without asking first, and with the user's cookies.
    const { origin = '', cookie, authorization = '' } = request.headers
    const isAmbient = cookie !== undefined || /^basic /i.test(authorization)
    const isAllowed = origins.includes(origin) || (isOpen && !isAmbient)
    if (!isWrite(request) || isAllowed || isSameOrigin(request)) return true
    throw crossOrigin()
  }
}
