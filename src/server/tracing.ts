import { logError } from './log.js'
import type { RequestContext } from './request-context.js'

/** Hears of each stage of a request. Register any number: `services.addScoped(IRequestTracer, Timings)`. */
export interface IRequestTracer {
  traceEvent(eventName: string, context: RequestContext): void | Promise<void>
  /** Called exactly once for each `BeginRequest`, however the request ends. */
  endRequest(context: RequestContext, error?: unknown): void | Promise<void>
}

export const IRequestTracer = Symbol('IRequestTracer')

/** A request's tracers. One that fails is logged, and neither stops the others nor the request. */
export class Tracers {
  readonly #all: readonly IRequestTracer[]

  constructor(private readonly context: RequestContext) {
    this.#all = context.scope.resolveEach<IRequestTracer>(IRequestTracer, (error) =>
      logError('A tracer could not be created', error, context.log),
    )
  }

  event(name: string): Promise<void> | undefined {
    if (this.#all.length === 0) return undefined
    return this.#tell(name, (tracer) => tracer.traceEvent(name, this.context))
  }

  end(error: unknown): Promise<void> {
    return this.#tell('the end of a request', (tracer) => tracer.endRequest(this.context, error))
  }

  async #tell(what: string, tell: (tracer: IRequestTracer) => void | Promise<void>): Promise<void> {
    for (const tracer of this.#all) {
      try {
        await tell(tracer)
      } catch (error) {
        logError(`The tracer ${tracer.constructor.name} failed at ${what}`, error, this.context.log)
      }
    }
  }
}
