import { randomUUID } from 'node:crypto'
import type { Request } from 'express'
import { socketRequests } from '../live/line.js'
import { log } from '../log.js'
import { Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'

export const REQUEST_ID_HEADER = 'X-Request-Id'

/** Takes a proxy's id, so that its log and the app's can be read side by side. */
export function requestIdOf(request: Request): string {
  const given = request.headers['x-request-id']
  const isUsable = typeof given === 'string' && /^[\w.:=-]{1,128}$/.test(given)
  // A socket's postbacks all have the headers of its handshake.
  return isUsable && isFromTrustedProxy(request) && !socketRequests.has(request)
    ? given
    : randomUUID()
}

/** express lists forwarded addresses only if it trusts their sender. */
const isFromTrustedProxy = (request: Request): boolean => request.ips.length > 0

export function patternOf({ match, endpoint }: RequestContext): string | undefined {
  return (match?.pattern.text ?? endpoint?.pattern)?.replace(/^\/?/, '/')
}

/** Names the route and not the address, whose parameters and query may hold a token. */
export function titleOf(context: RequestContext): string {
  const { method } = context.request
  const pattern = patternOf(context)
  return pattern === undefined ? method : `${method} ${pattern}`
}

export function logRequest(context: RequestContext, startedAt: number, failure: unknown): void {
  const { application, request, response, requestId, requestType, commandName } = context
  const refusal = failure instanceof Refusal ? failure.code : undefined
  const fields = {
    requestId,
    type: requestType,
    command: commandName,
    socket: socketRequests.has(request) || undefined,
    status: response.statusCode,
    // Its message may quote a key of the state.
    refusal,
    milliseconds: Math.round((performance.now() - startedAt) * 10) / 10,
  }
  const level = application.hosting.isDev ? 'debug' : refusal ? 'warn' : 'info'
  log()[level](fields, titleOf(context))
}
