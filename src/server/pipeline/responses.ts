import type { Answer, Failure } from '../../common/protocol.js'
import type { Hosting } from '../application.js'
import { encodeBody } from '../compression.js'
import { sendErrorPage } from '../error-page.js'
import { logError } from '../log.js'
import { loggedError } from '../logging/errors.js'
import { REQUEST_ID_HEADER, titleOf } from '../logging/requests.js'
import type { RequestContext } from '../request-context.js'
import type { Headers } from '../security/headers.js'
import { Refusal } from './refusals.js'
import type { Redirect } from './interruptions.js'

/** Set before the app's code runs, so that it can change them. */
export function setHeaders({ response, user, requestId }: RequestContext, headers: Headers): void {
  response.setHeader(REQUEST_ID_HEADER, requestId)
  response.removeHeader('X-Powered-By')
  response.setHeader('Cache-Control', user ? 'no-store' : 'private, no-cache')
  for (const [name, value] of headers) response.setHeader(name, value)
}

/** Not express's `send`, whose ETag would hash every page although no two are the same. */
export function send({ application, response }: RequestContext, type: string, body: string): void {
  if (response.headersSent) return
  response.setHeader('Content-Type', `${type}; charset=utf-8`)
  response.end(encodeBody(application, response, body))
}

export const sendHtml = (context: RequestContext, html: string): void =>
  send(context, 'text/html', html)

export const sendAnswer = (context: RequestContext, answer: Answer): void =>
  send(context, 'application/json', JSON.stringify(answer))

export function sendRedirect(context: RequestContext, redirect: Redirect): void {
  const { response, isPostBack } = context
  const { url, options } = redirect
  // `fetch` would follow a real redirect, and hand a page to code that expects an answer.
  if (isPostBack) sendAnswer(context, { redirect: url, replace: options.replaceInHistory })
  else if (!response.headersSent)
    response
      .status(options.permanent ? 301 : 302)
      .location(url)
      .end()
}

const TITLES: Partial<Record<Failure['error'], string>> = {
  forbidden: 'Access denied',
  unauthenticated: 'Access denied',
  not_found: 'Not found',
}

export function sendFailure(context: RequestContext, error: unknown): void {
  const { application, request, response } = context
  if (!(error instanceof Refusal)) logError(`${titleOf(context)} failed`, error, context.log)
  if (response.writableEnded) return
  // Half a response must not pass for a whole one.
  if (response.headersSent) return void response.destroy()

  const failure = describe(error, application.hosting)
  response.status(error instanceof Refusal ? error.status : 500)
  response.setHeader(REQUEST_ID_HEADER, context.requestId)
  if (context.isPostBack) return sendAnswer(context, failure)
  const { message, explanation } = failure
  const head = application.hosting.head?.(request)
  const title = TITLES[failure.error] ?? 'Something went wrong'
  const reference = failure.error === 'server_error' ? context.requestId : undefined
  sendErrorPage(response, { title, message, ...explanation, reference, head })
}

function describe(error: unknown, { explain }: Hosting): Failure {
  if (error instanceof Refusal) {
    return { error: error.code, message: error.message, token: error.token }
  }
  if (!explain)
    return { error: 'server_error', message: 'The server could not complete the request.' }
  const logged = loggedError(error)
  return { error: 'server_error', message: logged.message, explanation: explain(logged) }
}
