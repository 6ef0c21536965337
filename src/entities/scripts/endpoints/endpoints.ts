import type { User } from '../../../server/request-context.js'
import type { ScriptLimits } from '../../../server/script-limits.js'
import { Turns } from '../../concurrency/turns.js'
import type { EndpointDefinition } from '../../model/definition.js'
import type { ApiRequest } from '../../rest/api-request.js'
import { refuseMethod, type ApiRoute } from '../../rest/api-route.js'
import { queryOf } from '../../rest/http.js'
import { grantsOf } from '../../security/grants.js'
import type { Fields, Start } from '../guest/protocol.js'
import { runScript } from '../run.js'
import { endpointTitle } from '../titles.js'
import { checkAnswer, sendAnswer } from './answer.js'
import { match, rankOf, segmentsOf, type Segment } from './route-pattern.js'

interface Endpoint extends EndpointDefinition {
  readonly pattern: readonly Segment[]
  /** Its own, so that a slow endpoint holds up no other. */
  readonly turns: Turns
}

const CREDENTIALS = new Set(['authorization', 'proxy-authorization', 'cookie'])

export class Endpoints {
  readonly #all: readonly Endpoint[]

  constructor(definitions: readonly EndpointDefinition[], { concurrentCalls }: ScriptLimits) {
    this.#all = definitions
      .map((it) => ({ ...it, pattern: segmentsOf(it.route), turns: new Turns(concurrentCalls) }))
      .sort((a, b) => rankOf(a.pattern).localeCompare(rankOf(b.pattern)))
  }

  routeAt(path: readonly string[], method: string): ApiRoute | undefined {
    const fitting = this.#all.filter(({ pattern }) => match(pattern, path))
    if (fitting.length === 0) return undefined
    const endpoint = fitting.find((it) => it.method === method)
    const methods = fitting.map((it) => it.method)
    return {
      pattern: (endpoint ?? fitting[0]!).route,
      answer: (request) =>
        endpoint
          ? answer(endpoint, request, match(endpoint.pattern, path)!)
          : refuseMethod(request.context, methods),
    }
  }
}

const needsUser = (endpoint: EndpointDefinition): boolean =>
  endpoint.requireAuthentication || endpoint.requiredPermissions.length > 0

export const mayCall = (endpoint: EndpointDefinition, user: User | undefined): boolean =>
  !needsUser(endpoint) ||
  (user !== undefined && endpoint.requiredPermissions.every((it) => grantsOf(user).has(it)))

async function answer(endpoint: Endpoint, request: ApiRequest, route: Fields): Promise<void> {
  const { caller, context } = request
  if (!mayCall(endpoint, context.user)) throw caller.refusal()
  const start = { request: await describe(request, route) }
  await endpoint.turns.take(async () => {
    // Its client has given up while it waited.
    if (context.response.destroyed) return
    const result = await runScript(caller, {
      title: endpointTitle(endpoint),
      source: endpoint.script,
      start,
      timeLimit: 'endpointSeconds',
      transactionFrom: endpoint.method === 'GET' ? 'firstWrite' : 'firstRead',
      accept: ({ answer }) => checkAnswer(answer!, caller.scripts.limits),
    })
    sendAnswer(context, result)
  })
}

async function describe(request: ApiRequest, route: Fields): Promise<Start['request']> {
  const { method, path, headers } = request.context.request
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0
  return {
    method,
    path,
    route,
    query: Object.fromEntries(queryOf(request.context.request)),
    headers: Object.fromEntries(Object.entries(headers).filter(([name]) => !CREDENTIALS.has(name))),
    body: hasBody ? await request.json() : null,
  }
}
