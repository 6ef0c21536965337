import type { NextFunction, Request, Response } from 'express'
import type { Application } from '../application.js'
import { isDownload, sendDownload } from '../files/downloads.js'
import { isUpload, receiveUpload } from '../files/receive-upload.js'
import { sendIfFile } from '../files/returned-file.js'
import { logError } from '../log.js'
import { RequestContext } from '../request-context.js'
import { present } from '../routing/presenter.js'
import { settleCulture } from '../routing/route-culture.js'
import type { RouteMatch } from '../routing/route-table.js'
import { Exchange } from './exchange.js'
import { AnsweredByApp, Redirect } from './interruptions.js'
import { loadPage, postBack } from './lifecycle.js'
import { parseMessage } from './parse-message.js'
import { sendFailure, sendRedirect, setHeaders } from './responses.js'
import { runStaticCall } from './static-call.js'

/** The frame around every request: whatever happens inside, it begins once and ends once. */
export async function handleRequest(
  application: Application,
  request: Request,
  response: Response,
  next: NextFunction,
): Promise<void> {
  const context = new RequestContext(application, request, response)
  if (request.method === 'POST') context.type = isUpload(request) ? 'Upload' : 'Command'
  let failure: unknown
  try {
    await context.tracers.event('BeginRequest')
    context.match = application.routes.match(request.path)
    if (context.match) await dispatch(context, context.match).catch(sendIfFile)
    else next()
  } catch (error) {
    if (error instanceof Redirect) sendRedirect(context, error)
    else if (!(error instanceof AnsweredByApp)) {
      failure = error ?? new Error(`The app threw ${String(error)}.`)
      sendFailure(context, failure)
    }
  } finally {
    await releaseViewModel(context)
    // Scoped tracers are among what the container disposes.
    await context.tracers.end(failure)
    await context.scope.dispose()
  }
}

async function dispatch(context: RequestContext, match: RouteMatch): Promise<void> {
  const { page } = match
  // A form that posts to a presenter expects a page or a real redirect.
  if (!page) context.type = 'Navigate'
  setHeaders(context, (page ?? context.application).headers)
  await settleCulture(context, match)
  return page ? servePage(new Exchange(context, page)) : present(context, match)
}

async function servePage(exchange: Exchange): Promise<void> {
  const { context, visitor } = exchange
  const { application, request, response } = context
  if (isDownload(request)) return sendDownload(exchange)
  if (request.method === 'GET' || request.method === 'HEAD') return loadPage(exchange)
  if (request.method !== 'POST')
    return void response.set('Allow', 'GET, HEAD, POST').sendStatus(405)

  visitor.verifyOrigin()
  visitor.verifyToken()
  if (context.type === 'Upload') return receiveUpload(exchange)
  const body = await application.readBody(request, response)
  const message = parseMessage(body, application.limits.depth)
  return 'call' in message ? runStaticCall(exchange, message) : postBack(exchange, message)
}

async function releaseViewModel(context: RequestContext): Promise<void> {
  try {
    await context.releaseViewModel?.()
  } catch (error) {
    logError('Disposing a viewmodel failed', error)
  }
}
