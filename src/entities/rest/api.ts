import { isAdminView } from '../../common/admin.js'
import type { Application } from '../../server/application.js'
import { chooseCulture } from '../../server/cultures/choose-culture.js'
import type { Endpoint } from '../../server/extension.js'
import type { RequestContext } from '../../server/request-context.js'
import { segmentsOf } from '../../server/routing/urls.js'
import type { Accounts } from '../accounts/accounts.js'
import { describingRoute } from '../describe/routes.js'
import type { Entity } from '../model/model.js'
import { loose } from '../model/names.js'
import { Caller, type Backend } from '../service/caller.js'
import { ApiRequest } from './api-request.js'
import { byMethod, methodOf, type ApiRoute, type Handler } from './api-route.js'
import { originCheck, type OriginCheck } from './cross-origin.js'
import { sendHealth, sendReadiness } from './health.js'
import { sendProblem } from './problems.js'
import { entityRoute, rootRoute } from './routes.js'

const open = (pattern: string, GET: Handler): ApiRoute => ({
  pattern,
  isOpen: true,
  answer: byMethod({ GET }),
})

/** Finds the endpoint for a request. Any other is left to the app, even under `/api`. */
export class Api {
  readonly #entities: ReadonlyMap<string, Entity>
  readonly #checkOrigin: OriginCheck

  constructor(
    private readonly backend: Backend,
    private readonly accounts: Accounts,
  ) {
    const { entities, cors } = backend.model
    this.#entities = new Map(entities.map((entity) => [loose(entity.segment), entity]))
    this.#checkOrigin = originCheck(cors)
  }

  endpointAt(request: RequestContext['request'], application: Application): Endpoint | undefined {
    const route = this.#routeAt(request, application)
    const answer = (context: RequestContext) => this.#answer(route!, context)
    return route && { pattern: route.pattern, answer, sendFailure: sendProblem }
  }

  #routeAt(request: RequestContext['request'], application: Application): ApiRoute | undefined {
    const { model, store, scripts } = this.backend
    const { path } = request
    if (path === '/health') return open(path, ({ context }) => sendHealth(context))
    if (path === '/ready') return open(path, ({ context }) => sendReadiness(context, store))
    if (
      path === '/' &&
      application.build.pages.every(({ compiled }) => isAdminView(compiled.view))
    ) {
      const start = application.routes.match('/admin') ? '~/admin' : '~/api/docs'
      return open(path, ({ context }) => context.redirectToUrl(start))
    }

    // What cannot be decoded stays as it is, and so names nothing.
    const segments = segmentsOf(path) ?? path.replace(/\/$/, '').split('/').slice(1)
    const own = this.accounts.routeAt(segments) ?? scripts.routeAt(segments, methodOf({ request }))
    if (own) return own
    const [first = '', second = '', ...rest] = segments
    const entity = this.#entities.get(loose(first === 'api' ? second : first))
    if (first !== 'api')
      return entity?.hasRootRoutes ? rootRoute(entity, segments.slice(1)) : undefined
    if (entity) return entityRoute(entity, rest)

    const describe = describingRoute(model, segments.slice(1))
    const GET: Handler = ({ context, caller }) => describe!(context, caller.rights)
    return describe && { pattern: `/api/${second}`, answer: byMethod({ GET }) }
  }

  /** The app's own guards and filters cover the API, as they do its pages. */
  async #answer({ isOpen, downloadOf, answer }: ApiRoute, context: RequestContext): Promise<void> {
    if (!this.#checkOrigin(context)) return
    if (!isOpen) await this.accounts.identify(context)
    if (downloadOf) await this.accounts.redeemDownloadToken(context, downloadOf)
    if (context.user) context.response.setHeader('Cache-Control', 'no-store')
    await chooseCulture(context)
    const request = new ApiRequest(context, new Caller(this.backend, context.scope, context))
    if (isOpen) return answer(request)
    await context.filters.admit(undefined)
    await context.filters.aroundPresenter(async () => answer(request))
  }
}
