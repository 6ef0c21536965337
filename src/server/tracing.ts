import { logError } from './log.js'
import type { RequestContext } from './request-context.js'

/** One call of a method that has `@Trace`. */
export interface Span {
  /** As in `Payments.pay`. */
  readonly name: string
  readonly id: string
  /** That of the traced call in which this one was made. */
  readonly parentId: string | undefined
  readonly requestId: string | undefined
  /** In milliseconds since 1970, with a fraction. */
  readonly startTime: number
  readonly milliseconds: number
  readonly status: 'ok' | 'error'
  /** What was thrown. */
  readonly error?: unknown
  /** Masked and shortened, as plain JSON. */
  readonly args: readonly unknown[]
}

/** Hears of each stage of a request. Register any number: `services.addScoped(IRequestTracer, Timings)`. */
export interface IRequestTracer {
  traceEvent(eventName: string, context: RequestContext): void | Promise<void>
  /** Called when a traced call has ended. Nothing waits for it. */
  traceSpan?(span: Span, context: RequestContext): void | Promise<void>
  /** Called exactly once for each `BeginRequest`, however the request ends. */
  endRequest(context: RequestContext, error?: unknown): void | Promise<void>
}

export const IRequestTracer = Symbol('IRequestTracer')

/** A request's tracers. One that fails is logged, and neither stops the others nor the request. */
export class Tracers {
  readonly #all: readonly IRequestTracer[]
  #hasEnded = false

  constructor(private readonly context: RequestContext) {
    this.#all = context.scope.resolveEach<IRequestTracer>(IRequestTracer, (error) =>
      logError('A tracer could not be created', error, context.log),
    )
  }

  event(name: string): Promise<void> | undefined {
    if (this.#all.length === 0) return undefined
    return this.#tell(name, (tracer) => tracer.traceEvent(name, this.context))
  }

  get takeSpans(): boolean {
    return !this.#hasEnded && this.#all.some((tracer) => tracer.traceSpan !== undefined)
  }

  /** Tells all at once, so that none hears of the request's end first. */
  span(span: Span): void {
    for (const tracer of this.takeSpans ? this.#all : [])
      void this.#tell(span.name, () => tracer.traceSpan?.(span, this.context), [tracer])
  }

  end(error: unknown): Promise<void> {
    this.#hasEnded = true
    return this.#tell('the end of a request', (tracer) => tracer.endRequest(this.context, error))
  }

  async #tell(
    what: string,
    tell: (tracer: IRequestTracer) => void | Promise<void>,
    tracers = this.#all,
  ): Promise<void> {
    for (const tracer of tracers) {
      try {
        await tell(tracer)
      } catch (error) {
        logError(`The tracer ${tracer.constructor.name} failed at ${what}`, error, this.context.log)
      }
    }
  }
}
