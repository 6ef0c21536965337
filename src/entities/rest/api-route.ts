import type { RequestContext } from '../../server/request-context.js'
import type { Entity } from '../model/model.js'
import type { ApiRequest } from './api-request.js'
import { HttpError } from './problems.js'

export type Handler = (request: ApiRequest) => void | Promise<void>

/** An address of the API. */
export interface ApiRoute {
  /** For the log, such as `/api/orders/{id}`. */
  readonly pattern: string
  /** Neither the request's credentials nor the app's guards count here, as for signing in. */
  readonly isOpen?: boolean
  /** A download token for this entity may say who the user is. */
  readonly downloadOf?: Entity
  readonly answer: Handler
}

export const methodOf = ({ request: { method } }: Pick<RequestContext, 'request'>): string =>
  method === 'HEAD' ? 'GET' : method

/** Refuses any other method. */
export const byMethod =
  (handlers: Readonly<Record<string, Handler>>): Handler =>
  (request) => {
    const handler = handlers[methodOf(request.context)]
    return handler ? handler(request) : refuseMethod(request.context, Object.keys(handlers))
  }

export function allow({ response }: RequestContext, methods: readonly string[]): void {
  const all = methods.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method))
  response.setHeader('Allow', [...new Set(all)].join(', '))
}

export function refuseMethod(context: RequestContext, methods: readonly string[]): void {
  const { request, response } = context
  allow(context, methods)
  if (request.method === 'OPTIONS') return void response.status(204).end()
  throw new HttpError(405, 'not_allowed', `This address does not take ${request.method}.`)
}
