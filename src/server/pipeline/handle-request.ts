import type { NextFunction, Request, Response } from 'express'
import { MESSAGE_TYPE } from '../../common/protocol.js'
import type { Application } from '../application.js'
import type { Endpoint } from '../extension.js'
import { isDownload, sendDownload } from '../files/downloads.js'
import { isUpload, receiveUpload } from '../files/receive-upload.js'
import { sendIfFile } from '../files/returned-file.js'
import { socketRequests } from '../live/line.js'
import { logError } from '../log.js'
import { asCurrentRequest } from '../logging/current-request.js'
import { logRequest } from '../logging/requests.js'
import { RequestContext } from '../request-context.js'
import { present } from '../routing/presenter.js'
import { settleCulture } from '../routing/route-culture.js'
import type { RouteMatch } from '../routing/route-table.js'
import { Exchange } from './exchange.js'
import { Refusal } from './refusals.js'
import { AnsweredByApp, Redirect } from './interruptions.js'
import { loadPage, postBack } from './lifecycle.js'
import { parseMessage } from './parse-message.js'
import { sendFailure, sendRedirect, setHeaders } from './responses.js'
import { claimMessage } from './run-once.js'
import { runStaticCall } from './static-call.js'

export async function handleRequest(
  application: Application,
  request: Request,
  response: Response,
  next: NextFunction,
  middlewareError?: unknown,
): Promise<void> {
  const { routes, extension } = application
  if (!application.requests.begin()) {
    const isOurs = routes.match(request.path) ?? extension?.endpointAt(request, application)
    return isOurs ? void response.sendStatus(503) : next()
  }
  const context = new RequestContext(application, request, response)
  if (request.method === 'POST') context.type = isUpload(request) ? 'Upload' : 'Command'
  return asCurrentRequest(context, () => runRequest(context, next, middlewareError))
}

/** The frame around every request: whatever happens inside, it begins once and ends once. */
async function runRequest(
  context: RequestContext,
  next: NextFunction,
  middlewareError: unknown,
): Promise<void> {
  const { application, request, tracers } = context
  const { routes, extension } = application
  const startedAt = performance.now()
  let failure: unknown
  try {
    await tracers.event('BeginRequest')
    context.match = routes.match(request.path)
    context.endpoint = context.match ? undefined : extension?.endpointAt(request, application)
    const { match, endpoint } = context
    if (middlewareError) await tracers.around(() => Promise.reject(middlewareError))
    else if (match) await tracers.around(() => dispatch(context, match).catch(sendIfFile))
    else if (endpoint) await tracers.around(() => callEndpoint(context, endpoint).catch(sendIfFile))
    else next()
  } catch (error) {
    if (error instanceof Redirect) sendRedirect(context, error)
    else if (!(error instanceof AnsweredByApp)) {
      failure = error ?? new Error(`The app threw ${String(error)}.`)
      ;(context.endpoint?.sendFailure ?? sendFailure)(context, failure)
      await extension?.afterFailure(context, failure)
    }
  } finally {
    await releaseViewModel(context)
    // Scoped tracers are among what the container disposes.
    await tracers.end(failure)
    await context.scope.dispose()
    if (context.match || context.endpoint || failure) logRequest(context, startedAt, failure)
    application.requests.end()
  }
}

async function dispatch(context: RequestContext, match: RouteMatch): Promise<void> {
  const { page, target } = match
  const { filters } = context
  // A form that posts to a presenter expects a page or a real redirect.
  if (!page) context.type = 'Navigate'
  const identifying = context.application.extension?.identify(context)
  if (identifying) await identifying
  // A socket carries no headers.
  if (!socketRequests.has(context.request))
    setHeaders(context, (page ?? context.application).headers)
  verifyUrlLength(context)
  // Guards come first, so they cover every kind of request, and a refused one builds nothing.
  if (page) await filters.admit(page.compiled.state.class)
  else if ('presenter' in target) await filters.admit(target.presenter)
  await settleCulture(context, match)
  if (!page) context.tracers.begin('handle')
  try {
    await filters.aroundPresenter(() =>
      page ? servePage(new Exchange(context, page)) : present(context, match),
    )
  } catch (error) {
    const failure = context.application.extension?.refusalFor(context, error) ?? error
    if (!(await explain(context, failure))) throw failure
  }
}

/** Tells whether a page of the extension's has answered a refused page load. */
async function explain(context: RequestContext, failure: unknown): Promise<boolean> {
  if (!(failure instanceof Refusal) || context.isPostBack || context.response.headersSent)
    return false
  const page = context.application.extension?.pageExplaining(context, failure)
  if (!page) return false
  await releaseViewModel(context)
  setHeaders(context, page.headers)
  await loadPage(new Exchange(context, page))
  await context.application.extension?.afterFailure(context, failure)
  return true
}

async function callEndpoint(context: RequestContext, endpoint: Endpoint): Promise<void> {
  context.type = 'Navigate'
  setHeaders(context, context.application.headers)
  verifyUrlLength(context)
  context.tracers.begin('handle')
  await endpoint.answer(context)
}

function verifyUrlLength({ application, request }: RequestContext): void {
  const limit = application.limits.urlLength
  if (request.originalUrl.length <= limit) return
  throw new Refusal('too_long', `The address is over ${limit} characters (limits.urlLength).`)
}

async function servePage(exchange: Exchange): Promise<void> {
  const { context, visitor } = exchange
  const { application, filters, request, response } = context
  if (isDownload(request) || context.type === 'Upload') context.tracers.begin('handle')
  if (isDownload(request)) return sendDownload(exchange)
  if (request.method === 'GET' || request.method === 'HEAD')
    return filters.aroundPage(() => loadPage(exchange))
  if (request.method !== 'POST')
    return void response.set('Allow', 'GET, HEAD, POST').sendStatus(405)

  visitor.verifySender()
  if (context.type === 'Upload') return receiveUpload(exchange)
  if (!request.headers['content-type']?.startsWith(MESSAGE_TYPE))
    throw new Refusal('malformed', `The content type has to be ${MESSAGE_TYPE}.`)
  const body = await application.readBody(request, response)
  const message = parseMessage(body, application.limits)
  const claiming = claimMessage(context)
  if (claiming) await claiming
  if ('call' in message) return runStaticCall(exchange, message)
  return filters.aroundPage(() => postBack(exchange, message))
}

async function releaseViewModel(context: RequestContext): Promise<void> {
  try {
    await context.releaseViewModel?.()
  } catch (error) {
    logError('Disposing a viewmodel failed', error, context.log)
  }
}
