import { finished } from 'node:stream/promises'
import { Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { isWrite, verifyOrigin } from '../security/origin.js'
import type { InjectionToken } from '../services/tsyringe.js'
import type { RouteMatch } from './route-table.js'
import { searchOf } from './urls.js'

/** Answers a route in place of a view, through `context.response`. */
export interface IPresenter {
  /** May be async. The request lasts until the response has ended. */
  processRequest(context: RequestContext): unknown
}

/** For a route that leads to no view. */
export async function present(context: RequestContext, { target }: RouteMatch): Promise<void> {
  if ('toRoute' in target) {
    const { parameters, culture, application } = context
    // The old pattern may take more than the new one, and then the address leads nowhere.
    if (!application.routes.named(target.toRoute).accepts(culture, parameters)) {
      throw new Refusal('not_found', 'There is no page at this address.')
    }
    const urlSuffix = searchOf(context.request.url)
    context.redirectToRoute(target.toRoute, {}, { permanent: target.permanent, urlSuffix })
  } else if ('toUrl' in target) {
    const { toUrl, permanent } = target
    context.redirectToUrl(typeof toUrl === 'string' ? toUrl : toUrl(context), { permanent })
  } else if ('presenter' in target) {
    if (isWrite(context.request)) verifyOrigin(context.request)
    const presenter = context.scope.resolve(target.presenter as InjectionToken<IPresenter>)
    await context.filters.adopt(presenter)
    await context.filters.verifyGuards(presenter, 'processRequest')
    await presenter.processRequest(context)
    if (context.interruption) throw context.interruption
    // A stream may still be reading from the request's services. A browser that leaves is no error.
    await finished(context.response).catch(() => {})
  }
}
