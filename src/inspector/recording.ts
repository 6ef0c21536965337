import { randomUUID } from 'node:crypto'
import { socketRequests } from '../server/live/line.js'
import { loggedError } from '../server/logging/errors.js'
import { patternOf } from '../server/logging/requests.js'
import { Refusal } from '../server/pipeline/refusals.js'
import type { RequestContext } from '../server/request-context.js'
import type { PostedState } from '../server/tracing/tracer.js'
import { plainConversation, type Conversation } from './conversation.js'
import type { Fact, Failure, InspectedRequest, RequestSummary } from './inspected-request.js'
import { MAX_LONG_TEXT, shortened } from './limits.js'
import { maskedUrl } from './place.js'
import { PostBack } from './postback.js'
import { Timings } from './timings.js'
import { receivedIn, tap, type Payload } from './traffic.js'

/** What is gathered while one request runs. */
export class Recording {
  readonly timings: Timings
  state?: PostedState
  readonly #time = new Date().toLocaleTimeString('en-GB')
  readonly #sent: () => Payload

  constructor(private readonly context: RequestContext) {
    this.timings = new Timings(context.tracers.timeline!.startTime)
    this.#sent = tap(context.response)
  }

  finish(error: unknown): InspectedRequest {
    const { request, response, parameters } = this.context
    const { bodies, errors, source, verdict } = this.#conversation()
    const { statusCode } = response
    const isRefused = statusCode >= 400 && statusCode < 500
    const hasFailed = statusCode >= 500 || (error !== undefined && !isRefused)
    const { milliseconds, queryCount, ...timings } = this.timings.finish(hasFailed)
    return {
      summary: {
        id: randomUUID(),
        time: this.#time,
        method: request.method,
        url: maskedUrl(request.originalUrl, parameters),
        kind: kindOf(this.context),
        command: shortened(source?.text ?? ''),
        outcome: hasFailed ? 'error' : isRefused || verdict === 'invalid' ? 'warning' : 'ok',
        status: verdict ?? String(statusCode),
        milliseconds,
        queryCount,
      },
      facts: factsOf(this.context),
      places: source?.places ?? [],
      failure: error === undefined ? null : this.#failureOf(error, isRefused),
      errors,
      bodies,
      ...timings,
    }
  }

  #conversation(): Conversation {
    const { context } = this
    const traffic = { received: receivedIn(context.request), sent: this.#sent() }
    const page = context.match?.page?.compiled
    return page && context.requestType.endsWith('Command')
      ? new PostBack(context, page, traffic, this.state)
      : plainConversation(context, traffic)
  }

  /** A refusal is the client's fault, and its stack says nothing. */
  #failureOf(error: unknown, isRefused: boolean): Failure {
    const logged = loggedError(error)
    const name = error instanceof Refusal ? error.code : logged.type
    const explanation = isRefused ? undefined : this.context.application.hosting.explain?.(logged)
    const detail = explanation?.detail || explanation?.otherFrames || ''
    return {
      summary: shortened(`${name}: ${logged.message}`, MAX_LONG_TEXT),
      detail: shortened(detail, MAX_LONG_TEXT),
    }
  }
}

const KINDS = {
  Navigate: 'Page',
  Command: 'Command',
  StaticCommand: 'Static command',
  Upload: 'Upload',
} as const

const kindOf = ({ endpoint, match, requestType }: RequestContext): RequestSummary['kind'] =>
  endpoint ? 'API' : match && !match.page ? 'Presenter' : KINDS[requestType]

function factsOf(context: RequestContext): Fact[] {
  const { match, request, requestId } = context
  const facts = {
    Route: patternOf(context),
    View: match?.page?.compiled.view,
    'Sent over': socketRequests.has(request) ? 'WebSocket' : undefined,
    'Request id': requestId,
  }
  return Object.entries(facts).flatMap(([name, value]) => (value ? { name, value } : []))
}
