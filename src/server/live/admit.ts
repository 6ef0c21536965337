import type { NextFunction, Request, Response } from 'express'
import type { Application } from '../application.js'
import { Exchange } from '../pipeline/exchange.js'
import { Refusal } from '../pipeline/refusals.js'
import { Interruption } from '../pipeline/interruptions.js'
import { sendFailure } from '../pipeline/responses.js'
import { RequestContext } from '../request-context.js'
import { settleCulture } from '../routing/route-culture.js'
import { verifyOrigin } from '../security/origin.js'
import { browserIdOf } from '../security/visitor.js'

/**
 * Asks a page's guards and presenter filters about a socket, and runs `admitted` if they all agree.
 * It builds no viewmodel and is not traced. A refusal is the response.
 */
export async function admit(
  application: Application,
  [request, response, next]: readonly [Request, Response, NextFunction],
  admitted: (exchange: Exchange) => unknown,
): Promise<void> {
  const match = application.routes.match(request.path)
  if (!match) return next()

  const context = new RequestContext(application, request, response)
  context.match = match
  try {
    const { page } = match
    if (!page || !(page.compiled.subscriptions || application.options.postBacksOverSocket)) {
      throw new Refusal('not_found', 'There is no page with a socket at this address.')
    }
    await application.extension?.identify(context)
    const exchange = new Exchange(context, page)
    verifyOrigin(request)
    // A socket cannot set it, and each of its requests would be a new browser's.
    if (!browserIdOf(request)) {
      throw new Refusal('forbidden', 'A socket needs the cookie that its page has set.')
    }
    await context.filters.admit(page.compiled.state.class)
    await settleCulture(context, match)
    await context.filters.aroundPresenter(async () => {
      await admitted(exchange)
    })
  } catch (error) {
    // For an answer in JSON.
    context.type = 'Command'
    sendFailure(context, error instanceof Interruption ? turnedAway(context) : error)
  } finally {
    await context.scope.dispose()
  }
}

/** A socket follows no redirect. */
const turnedAway = ({ user }: RequestContext): Refusal =>
  user
    ? new Refusal('forbidden', 'You are not allowed to do this.')
    : new Refusal('unauthenticated', 'Sign in to do this.')
