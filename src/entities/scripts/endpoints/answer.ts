import { STATUS_CODES, validateHeaderName, validateHeaderValue } from 'node:http'
import { send } from '../../../server/pipeline/responses.js'
import type { RequestContext } from '../../../server/request-context.js'
import type { ScriptLimits } from '../../../server/script-limits.js'
import { HttpError } from '../../rest/problems.js'
import { LimitReached, Misuse } from '../faults.js'
import type { Answer } from '../guest/protocol.js'

/** No browser runs these, whatever users have put into them. */
const INERT_TYPE =
  /^(text\/(plain|csv|calendar)|application\/(json|octet-stream|pdf|zip)|image\/(png|jpeg|gif|webp))$/

const OWN_HEADER =
  /^(set-cookie|content-(type|length|encoding|security-policy)|x-content-type-options|connection|keep-alive|transfer-encoding|trailer|upgrade|access-control-.*)$/i

const ERROR_CODES: Readonly<Record<number, string>> = {
  401: 'unauthenticated',
  403: 'forbidden',
  404: 'not_found',
  500: 'server_error',
}

/** Before the commit, so that a call whose answer cannot be sent changes nothing. */
export function checkAnswer(answer: Answer, { responseBytes }: ScriptLimits): Answer {
  const { status, kind, content = '', contentType, headers } = answer
  const least = kind === 'problem' ? 400 : 200
  if (!Number.isInteger(status) || status < least || status > 599)
    throw new Misuse(`The status has to be from ${least} to 599, and is ${status}.`)
  if (Buffer.byteLength(content, kind === 'binary' ? 'base64' : 'utf8') > responseBytes)
    throw new LimitReached(`Its answer has more than ${responseBytes} bytes`, 'responseBytes')
  if (kind === 'binary' && /[^\w+/=-]/.test(content)) throw new Misuse('okBinary takes Base64.')
  if (contentType !== undefined && !INERT_TYPE.test(contentType))
    throw new Misuse(`An endpoint cannot answer with the content type ${contentType}.`)
  for (const [name, value] of Object.entries(headers ?? {})) {
    if (OWN_HEADER.test(name)) throw new Misuse(`An endpoint cannot set the header ${name}.`)
    validateHeaderName(name)
    validateHeaderValue(name, String(value))
  }
  return answer
}

export function sendAnswer(context: RequestContext, answer: Answer): void {
  const { status, kind, content, contentType = 'application/json', headers } = answer
  const { response } = context
  if (kind === 'problem') {
    const message = content ?? STATUS_CODES[status] ?? ''
    throw new HttpError(status, ERROR_CODES[status] ?? 'business_rule', message)
  }
  response.status(status).setHeader('X-Content-Type-Options', 'nosniff')
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, String(value))
  if (content === undefined || status === 204) response.end()
  else if (kind !== 'binary') send(context, contentType, content)
  else response.setHeader('Content-Type', contentType).end(Buffer.from(content, 'base64'))
}
