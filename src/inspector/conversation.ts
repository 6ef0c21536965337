/** What the browser and the server said to each other, for each kind of request. */
import { PAGE_DATA_ID, type PageData } from '../common/protocol.js'
import { isObject } from '../common/objects.js'
import type { RequestContext } from '../server/request-context.js'
import { Changes, sizeOf } from './changes.js'
import type { MessageBody, Excerpt, ValidationError } from './inspected-request.js'
import { Collector, NOTHING, shortened } from './limits.js'
import { maskedUrl, Place } from './place.js'
import { parsed, type Payload } from './traffic.js'

export interface Conversation {
  readonly bodies: readonly MessageBody[]
  readonly errors: Excerpt<ValidationError>
  /** A postback's binding, and where it stands. */
  readonly source?: { readonly text: string; readonly places: readonly string[] }
  /** What a postback's 200 stands for, unless that is success. */
  readonly verdict?: 'invalid' | 'redirect' | 'miss'
}

export interface Traffic {
  readonly received: Payload
  readonly sent: Payload
}

const PAGE_DATA = new RegExp(`id="${PAGE_DATA_ID}">(.*?)</script>`, 's')

export const bodyOf = (
  title: MessageBody['title'],
  { bytes }: Payload,
  note: string,
  changes?: Changes,
): MessageBody => ({
  title,
  bytes,
  note,
  changes: changes?.excerpt ?? NOTHING,
})

export function rootOf({ match }: RequestContext): Place {
  const page = match?.page?.compiled
  return new Place(page?.inspection?.passwords ?? [], page?.state)
}

/** A page load, an upload, or a request to a presenter or the API. */
export function plainConversation(
  context: RequestContext,
  { received, sent }: Traffic,
): Conversation {
  const answer = parsed(sent.text)
  const location = context.response.getHeader('location')
  const response =
    pageIn(sent, context) ??
    (typeof location === 'string' && answer === undefined
      ? bodyOf('Response', sent, `Redirects to ${maskedUrl(location)}`)
      : plainBody('Response', sent, answer))
  const request = received.bytes > 0 ? [plainBody('Request', received, parsed(received.text))] : []
  const isProblem = context.endpoint && context.response.statusCode >= 400
  return { bodies: [...request, response], errors: isProblem ? errorsOfProblem(answer) : NOTHING }
}

function plainBody(title: MessageBody['title'], payload: Payload, json: unknown): MessageBody {
  const changes = new Changes()
  if (json !== undefined) changes.addMembers(new Place([]), json)
  return bodyOf(title, payload, shortened(payload.contentType), changes)
}

function pageIn(sent: Payload, context: RequestContext): MessageBody | undefined {
  const isPage = context.match?.page && context.response.statusCode === 200
  const data = isPage && (parsed(PAGE_DATA.exec(sent.text ?? '')?.[1]) as PageData | undefined)
  if (!data) return undefined
  const changes = new Changes()
  changes.addMembers(rootOf(context), data.state)
  const size = sizeOf(data.state).toLocaleString('en-US')
  return bodyOf('Response', sent, `The page, with ${size} B of state`, changes)
}

function errorsOfProblem(problem: unknown): Excerpt<ValidationError> {
  const errors = isObject(problem) && isObject(problem['errors']) ? problem['errors'] : {}
  return Collector.of(Object.entries(errors), ([path, messages]) => ({
    path: shortened(path),
    message: shortened([messages].flat().join(' ')),
  }))
}
