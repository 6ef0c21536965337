import type * as Otel from '@opentelemetry/api'
import { socketRequests } from '../live/line.js'
import { VERSION } from '../own-package.js'
import { loggedError } from '../logging/errors.js'
import type { RequestContext } from '../request-context.js'
import { describeQuery, describeRequest } from './conventions.js'
import { now, type Phase } from './phases.js'
import type { Span, TracedQuery } from './tracer.js'

export type OpenTelemetry = typeof Otel

/** Marks all that descends from a request, whichever span is active there. */
const REQUEST = Symbol('request')

/** The calls of one request that are kept until it ends. */
const MAX_CALLS = 1000

/** One request's span, and its children. */
export class RequestSpan {
  readonly #tracer: Otel.Tracer
  readonly #span: Otel.Span
  readonly #inside: Otel.Context
  readonly #calls: Span[] = []
  /**
   * Dotwire's clock drifts from the system's over a process's life. Other spans go by the system's,
   * and these have to line up with them.
   */
  readonly #drift = Date.now() - now()

  constructor(
    private readonly api: OpenTelemetry,
    private readonly context: RequestContext,
  ) {
    const { name, attributes } = describeRequest(context)
    const { parent, kind } = this.#origin()
    const startTime = context.tracers.timeline!.startTime + this.#drift
    this.#tracer = api.trace.getTracer('dotwire', VERSION)
    this.#span = this.#tracer.startSpan(name, { kind, attributes, startTime }, parent)
    this.#inside = api.trace.setSpan(parent, this.#span).setValue(REQUEST, this)
  }

  activate(run: () => void): void {
    this.api.context.with(this.#inside, run)
  }

  addEvent(name: string): void {
    this.#span.addEvent(name, now() + this.#drift)
  }

  addPhase(phase: Phase): void {
    this.#end(this.#start(phase.name, phase, this.#inside), phase)
  }

  /** The driver's message stays out, since it may quote a value. */
  addQuery(query: TracedQuery): void {
    const { context, SpanKind, SpanStatusCode } = this.api
    const { name, attributes } = describeQuery(query)
    const parent = context.active().getValue(REQUEST) === this ? context.active() : this.#inside
    const span = this.#start(name, query, parent, { kind: SpanKind.CLIENT, attributes })
    if (query.error !== undefined) span.setStatus({ code: SpanStatusCode.ERROR })
    this.#end(span, query)
  }

  /** A call is reported before its parent, whose span has to exist first. */
  addCall(call: Span): void {
    if (this.#span.isRecording() && this.#calls.length < MAX_CALLS) this.#calls.push(call)
  }

  end(error: unknown): void {
    const { response, requestType, commandName } = this.context
    const status = response.headersSent ? response.statusCode : undefined
    this.#addCalls()
    this.#span.setAttributes({
      'http.response.status_code': status,
      'dotwire.request.type': requestType,
      'dotwire.command': commandName,
    })
    // A 4xx is the client's fault. An error after a 2xx has broken the response off.
    const isRefused = status !== undefined && status >= 400 && status < 500
    if (error !== undefined && !isRefused) this.#fail(this.#span, error, now())
    else if (status !== undefined && status >= 500) {
      this.#span.setAttribute('error.type', String(status))
      this.#span.setStatus({ code: this.api.SpanStatusCode.ERROR })
    }
    this.#span.end(now() + this.#drift)
  }

  #origin(): { parent: Otel.Context; kind: Otel.SpanKind } {
    const { context, propagation, trace, ROOT_CONTEXT, SpanKind } = this.api
    const { request } = this.context
    // A socket's postbacks all have the headers and the async context of its handshake.
    if (socketRequests.has(request)) return { parent: ROOT_CONTEXT, kind: SpanKind.SERVER }
    const active = context.active()
    const outer = trace.getSpanContext(active)
    // The host's instrumentation has read the headers, and has made the server's span.
    if (outer && !outer.isRemote) return { parent: active, kind: SpanKind.INTERNAL }
    return { parent: propagation.extract(active, request.headers), kind: SpanKind.SERVER }
  }

  #addCalls(): void {
    const inside = new Map<string | undefined, Otel.Context>()
    for (const call of this.#calls.toReversed().sort((a, b) => a.startTime - b.startTime)) {
      const span = this.#start(call.name, call, inside.get(call.parentId) ?? this.#inside)
      inside.set(call.id, this.api.trace.setSpan(this.#inside, span))
      if (call.status === 'error') this.#fail(span, call.error, call.startTime + call.milliseconds)
      this.#end(span, call)
    }
  }

  #start(name: string, { startTime }: Timed, parent: Otel.Context, options?: Otel.SpanOptions) {
    return this.#tracer.startSpan(name, { ...options, startTime: startTime + this.#drift }, parent)
  }

  #end(span: Otel.Span, { startTime, milliseconds }: Timed): void {
    span.end(startTime + milliseconds + this.#drift)
  }

  #fail(span: Otel.Span, error: unknown, time: number): void {
    const { type, message, stack } = loggedError(error)
    span.recordException({ name: type, message, stack }, time + this.#drift)
    span.setAttribute('error.type', type)
    span.setStatus({ code: this.api.SpanStatusCode.ERROR, message })
  }
}

type Timed = Pick<Phase, 'startTime' | 'milliseconds'>
