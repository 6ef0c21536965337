import type { Response } from 'express'
import type { Answer, Failure } from '../../common/protocol.js'
import { sendErrorPage } from '../error-page.js'
import { logError } from '../log.js'
import type { RequestContext } from '../request-context.js'
import type { Headers } from '../security/headers.js'
import { Refusal, type Redirect } from './interruptions.js'

/** Set before the app's code runs, so that it can change them. */
export function setHeaders({ response, user }: RequestContext, headers: Headers): void {
  response.removeHeader('X-Powered-By')
  response.setHeader('Cache-Control', user ? 'no-store' : 'private, no-cache')
  for (const [name, value] of headers) response.setHeader(name, value)
}

/** Not express's `send`, whose ETag would hash every page although no two are the same. */
function send(response: Response, type: string, body: string): void {
  if (response.headersSent) return
  response.setHeader('Content-Type', `${type}; charset=utf-8`)
  response.end(body)
}

export const sendHtml = (response: Response, html: string): void =>
  send(response, 'text/html', html)

export const sendAnswer = (response: Response, answer: Answer): void =>
  send(response, 'application/json', JSON.stringify(answer))

export function sendRedirect({ response, isPostBack }: RequestContext, redirect: Redirect): void {
  const { url, options } = redirect
  // `fetch` would follow a real redirect, and hand a page to code that expects an answer.
  if (isPostBack) sendAnswer(response, { redirect: url, replace: options.replaceInHistory })
  else if (!response.headersSent)
    response
      .status(options.permanent ? 301 : 302)
      .location(url)
      .end()
}

export function sendFailure(context: RequestContext, error: unknown): void {
  const { application, request, response } = context
  if (!(error instanceof Refusal)) logError(`${request.method} ${request.path} failed`, error)
  if (response.writableEnded) return
  // Half a response must not pass for a whole one.
  if (response.headersSent) return void response.destroy()

  const failure = describe(error, application.hosting.isDev)
  response.status(error instanceof Refusal ? error.status : 500)
  if (context.isPostBack) return sendAnswer(response, failure)
  const { message, stack: detail } = failure
  const head = application.hosting.head?.(request)
  const isDenied = failure.error === 'forbidden' || failure.error === 'unauthenticated'
  const title = isDenied ? 'Access denied' : 'Something went wrong'
  sendErrorPage(response, { title, message, detail, head })
}

function describe(error: unknown, isDev: boolean): Failure {
  if (error instanceof Refusal) {
    return { error: error.code, message: error.message, token: error.token }
  }
  if (!isDev)
    return { error: 'server_error', message: 'The server could not complete the request.' }
  const { message, stack } = error instanceof Error ? error : new Error(String(error))
  return { error: 'server_error', message, stack }
}
