import { findPeer } from '../optional-peer.js'
import type { RequestContext } from '../request-context.js'
import { whenAnswered } from './answered.js'
import type { Phase } from './phases.js'
import { RequestSpan, type OpenTelemetry } from './request-span.js'
import type { IRequestTracer, Span, TracedQuery } from './tracer.js'

let api: OpenTelemetry | undefined

function loadApi(root: string): OpenTelemetry {
  api ??= findPeer<OpenTelemetry>('@opentelemetry/api', root)
  if (api) return api
  throw new Error('@opentelemetry/api is not installed. Run `npm install @opentelemetry/api`.')
}

/**
 * Makes a span of each request, with a child for each phase, query and `@Trace`d call. They go to
 * the SDK that the app has registered with `@opentelemetry/api`.
 *
 * @example
 * services.addSingleton(IRequestTracer, OpenTelemetryTracer)
 */
export class OpenTelemetryTracer implements IRequestTracer {
  readonly #spans = new WeakMap<RequestContext, RequestSpan>()

  /** @internal */
  enterRequest(context: RequestContext, proceed: () => void): void {
    const span = new RequestSpan(loadApi(context.application.hosting.root), context)
    this.#spans.set(context, span)
    span.activate(proceed)
  }

  traceEvent(eventName: string, context: RequestContext): void {
    this.#spans.get(context)?.addEvent(eventName)
  }

  tracePhase(phase: Phase, context: RequestContext): void {
    this.#spans.get(context)?.addPhase(phase)
  }

  traceQuery(query: TracedQuery, context: RequestContext): void {
    this.#spans.get(context)?.addQuery(query)
  }

  traceSpan(call: Span, context: RequestContext): void {
    this.#spans.get(context)?.addCall(call)
  }

  endRequest(context: RequestContext, error?: unknown): void {
    const span = this.#spans.get(context)
    if (span) whenAnswered(context.response, () => span.end(error))
  }
}
