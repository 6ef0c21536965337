/** Failures as RFC 9457 has them. */
import { STATUS_CODES } from 'node:http'
import { OWN_FILE, OWN_TEXTS } from '../../common/texts/own-texts.js'
import { logError } from '../../server/log.js'
import { REQUEST_ID_HEADER, titleOf } from '../../server/logging/requests.js'
import { Refusal } from '../../server/pipeline/refusals.js'
import { send } from '../../server/pipeline/responses.js'
import type { RequestContext } from '../../server/request-context.js'
import { BadQuery } from '../query/bad-query.js'
import { EntityError } from '../service/errors.js'
import { logRefused, wordingOf } from '../service/reporting.js'

/** A request that is wrong as HTTP, before any entity is asked. */
export class HttpError extends EntityError {
  constructor(
    readonly status: number,
    errorCode: string,
    message: string,
    /** More members for the problem's body. */
    readonly members?: object,
  ) {
    super(message, { errorCode })
  }
}

/** As RFC 6750 has it. */
export const challengeFor = (errorCode: string): string =>
  errorCode === 'invalid_token'
    ? 'Bearer error="invalid_token", error_description="The token is not valid."'
    : 'Bearer'

export const malformed = (message: string): HttpError => new HttpError(400, 'malformed', message)

export function sendProblem(context: RequestContext, error: unknown): void {
  const { response } = context
  if (error instanceof EntityError) logRefused(context, error)
  else if (!(error instanceof Refusal)) logError(`${titleOf(context)} failed`, error, context.log)
  if (response.writableEnded) return
  // Half a file must not pass for a whole one.
  if (response.headersSent) return void response.destroy()

  const { status, ...details } = detailsOf(context, error)
  const type = `https://www.rfc-editor.org/rfc/rfc9110#status.${status}`
  response.status(status).setHeader(REQUEST_ID_HEADER, context.requestId)
  if (status === 401) response.setHeader('WWW-Authenticate', challengeFor(details.errorCode))
  const problem = { type, title: STATUS_CODES[status], status, ...details }
  send(context, 'application/problem+json', JSON.stringify(problem))
}

function detailsOf(context: RequestContext, error: unknown) {
  if (error instanceof Refusal)
    return { status: error.status, detail: error.message, errorCode: error.code }
  if (error instanceof EntityError) {
    const { message, errors } = wordingOf(context, error)
    return {
      status: error.status,
      detail: message,
      errorCode: error.errorCode,
      errors: Object.keys(errors).length > 0 ? errors : undefined,
      position: error instanceof BadQuery ? error.position : undefined,
      ...(error instanceof HttpError && error.members),
    }
  }
  const { requestId, texts, application } = context
  const detail = texts.find(`${OWN_FILE}.ServerError`) ?? OWN_TEXTS['ServerError']
  const stack = application.hosting.isDev ? ((error as Error).stack ?? String(error)) : undefined
  return { status: 500, detail, errorCode: 'server_error', requestId, stack }
}
