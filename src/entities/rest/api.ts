import type { Application } from '../../server/application.js'
import { chooseCulture } from '../../server/cultures/choose-culture.js'
import type { Endpoint } from '../../server/extension.js'
import type { RequestContext } from '../../server/request-context.js'
import { describingRoute } from '../describe/routes.js'
import type { Entity } from '../model/model.js'
import { loose } from '../model/names.js'
import { Caller, NotOffered, type Backend } from '../service/caller.js'
import { Call } from './call.js'
import { originCheck, type OriginCheck } from './cross-origin.js'
import { sendHealth, sendReadiness } from './health.js'
import { HttpError, sendProblem } from './problems.js'
import { API_ROUTES, methodsOf, ROOT_ROUTES, routesAt, type Route } from './routes.js'

type Answer = (context: RequestContext) => void | Promise<void>

const methodOf = ({ request: { method } }: RequestContext) => (method === 'HEAD' ? 'GET' : method)

/** Finds the endpoint for a path. Any other is left to the app, even under `/api`. */
export class Api {
  readonly #entities: ReadonlyMap<string, Entity>
  readonly #checkOrigin: OriginCheck

  constructor(private readonly backend: Backend) {
    const { entities, cors } = backend.model
    this.#entities = new Map(entities.map((entity) => [loose(entity.segment), entity]))
    this.#checkOrigin = originCheck(cors)
  }

  endpointAt(path: string, application: Application): Endpoint | undefined {
    const { model, store } = this.backend
    if (path === '/health') return endpoint(path, reading(sendHealth))
    if (path === '/ready')
      return endpoint(
        path,
        reading((context) => sendReadiness(context, store)),
      )
    if (path === '/' && application.build.pages.length === 0)
      return endpoint(
        path,
        reading((context) => context.redirectToUrl('~/api/docs')),
      )

    const [first = '', ...rest] = segmentsOf(path)
    if (first !== 'api') {
      const entity = this.#entities.get(loose(first))
      return entity?.hasRootRoutes ? this.#entityEndpoint(entity, '', ROOT_ROUTES, rest) : undefined
    }
    const describe = describingRoute(model, rest)
    if (describe) {
      const answer: Answer = (context) => describe(context, this.#callerOf(context).rights)
      return this.#guarded(`/api/${rest[0]}`, reading(answer))
    }
    const entity = this.#entities.get(loose(rest[0] ?? ''))
    return entity && this.#entityEndpoint(entity, '/api', API_ROUTES, rest.slice(1))
  }

  #entityEndpoint(entity: Entity, prefix: string, table: readonly Route[], segments: string[]) {
    const base = `${prefix}/${entity.segment}`
    const routes = routesAt(table, segments)
    return this.#guarded(base + (routes[0]?.pattern ?? '/*'), async (context) => {
      if (routes.length === 0) throw new HttpError(404, 'not_found', 'The API has no such address.')
      const route = routes.find(({ method }) => method === methodOf(context))
      if (!route) return refuseMethod(context, methodsOf(entity, routes))
      try {
        await route.handle(new Call(context, this.#callerOf(context), entity, base, ...segments))
      } catch (error) {
        if (error instanceof NotOffered) allow(context, methodsOf(entity, routes))
        throw error
      }
    })
  }

  /** The app's own guards and filters cover the API, as they do its pages. */
  #guarded(pattern: string, answer: Answer): Endpoint {
    return endpoint(pattern, async (context) => {
      if (!this.#checkOrigin(context)) return
      await chooseCulture(context)
      await context.filters.admit(undefined)
      await context.filters.aroundPresenter(async () => answer(context))
    })
  }

  #callerOf(context: RequestContext): Caller {
    return new Caller(this.backend, context.scope, context)
  }
}

const endpoint = (pattern: string, answer: Answer): Endpoint => ({
  pattern,
  answer: async (context) => answer(context),
  sendFailure: sendProblem,
})

const reading =
  (answer: Answer): Answer =>
  (context) =>
    methodOf(context) === 'GET' ? answer(context) : refuseMethod(context, ['GET'])

function allow({ response }: RequestContext, methods: readonly string[]): void {
  const all = methods.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method))
  response.setHeader('Allow', [...new Set(all)].join(', '))
}

function refuseMethod(context: RequestContext, methods: readonly string[]): void {
  const { request, response } = context
  allow(context, methods)
  if (request.method === 'OPTIONS') return void response.status(204).end()
  throw new HttpError(405, 'not_allowed', `This address does not take ${request.method}.`)
}

/** What cannot be decoded stays as it is, and so names nothing. */
function segmentsOf(path: string): string[] {
  const written = path.replace(/\/$/, '').split('/').slice(1)
  try {
    return written.map(decodeURIComponent)
  } catch {
    return written
  }
}
