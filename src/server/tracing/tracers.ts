import { logError } from '../log.js'
import type { RequestContext } from '../request-context.js'
import { now, phaseAfter, Timeline, type Phase, type PhaseName } from './phases.js'
import { IRequestTracer, type PostedState, type Span, type TracedQuery } from './tracer.js'

type Telling = (tracer: IRequestTracer) => void | Promise<void>

/** A request's tracers. One that fails is logged, and neither stops the others nor the request. */
export class Tracers {
  /** Absent if there are no tracers, so that no clock is read. */
  readonly timeline?: Timeline
  readonly #all: IRequestTracer[]
  #hasEnded = false

  constructor(private readonly context: RequestContext) {
    this.#all = context.scope.resolveEach<IRequestTracer>(IRequestTracer, (error) =>
      logError('A tracer could not be created', error, context.log),
    )
    const { tracer } = context.application.hosting
    if (tracer) this.#all.push(tracer)
    if (this.#all.length > 0) this.timeline = new Timeline()
  }

  get takeSpans(): boolean {
    return !this.#hasEnded && this.#all.some((tracer) => tracer.traceSpan !== undefined)
  }

  get takeQueries(): boolean {
    const hasDatabase = this.context.application.extension !== undefined
    return hasDatabase && this.#all.some((tracer) => tracer.traceQuery !== undefined)
  }

  /** Runs `serve` once, whatever the tracers do. The first of them is the outermost. */
  around(serve: () => Promise<void>, index = 0): Promise<void> {
    const tracer = this.#all[index]
    if (!tracer) return serve()
    let served: Promise<void> | undefined
    const proceed = () => (served ??= this.around(serve, index + 1))
    void this.#tell(tracer, 'the start of a request', () =>
      tracer.enterRequest?.(this.context, () => void proceed()),
    )
    return proceed()
  }

  event(name: string): Promise<void> | undefined {
    if (this.#all.length === 0) return undefined
    return this.#tellInTurn(name, (tracer) => tracer.traceEvent(name, this.context))
  }

  /** Raises one of Dotwire's own events, which is also where a phase ends. */
  completed(eventName: string): Promise<void> | undefined {
    const next = this.timeline && phaseAfter(eventName, this.context.isPostBack)
    if (next) this.begin(next)
    return this.event(eventName)
  }

  begin(phase: PhaseName): void {
    if (this.timeline) this.#ended(this.timeline.begin(phase))
  }

  state(state: PostedState): void {
    this.#tellAtOnce('the posted state', (tracer) => tracer.traceState?.(state, this.context))
  }

  query(query: TracedQuery): void {
    this.#tellAtOnce('a query', (tracer) => tracer.traceQuery?.(query, this.context))
  }

  span(span: Span): void {
    this.#tellAtOnce(span.name, (tracer) => tracer.traceSpan?.(span, this.context))
  }

  end(error: unknown): Promise<void> {
    if (this.timeline) this.#ended(this.timeline.currentUntil(now()))
    this.#hasEnded = true
    return this.#tellInTurn('the end of a request', (tracer) =>
      tracer.endRequest(this.context, error),
    )
  }

  #ended(phase: Phase): void {
    this.#tellAtOnce(phase.name, (tracer) => tracer.tracePhase?.(phase, this.context))
  }

  /** Waits for none, so that none hears of the request's end first. */
  #tellAtOnce(what: string, telling: Telling): void {
    if (!this.#hasEnded) for (const tracer of this.#all) void this.#tell(tracer, what, telling)
  }

  async #tellInTurn(what: string, telling: Telling): Promise<void> {
    for (const tracer of this.#all) await this.#tell(tracer, what, telling)
  }

  async #tell(tracer: IRequestTracer, what: string, telling: Telling): Promise<void> {
    try {
      await telling(tracer)
    } catch (error) {
      logError(`The tracer ${tracer.constructor.name} failed at ${what}`, error, this.context.log)
    }
  }
}
