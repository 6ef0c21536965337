import { logError } from '../server/log.js'
import type { RequestContext } from '../server/request-context.js'
import { whenAnswered } from '../server/tracing/answered.js'
import { isOwnEvent, type Phase } from '../server/tracing/phases.js'
import type { IRequestTracer, PostedState, Span, TracedQuery } from '../server/tracing/tracer.js'
import { Recording } from './recording.js'
import type { RequestLog } from './request-log.js'

/** The tracer that fills the inspector's log. */
export class Recorder implements IRequestTracer {
  readonly #recordings = new WeakMap<RequestContext, Recording>()

  constructor(private readonly log: RequestLog) {}

  enterRequest(context: RequestContext): void {
    this.#recordings.set(context, new Recording(context))
  }

  /** Dotwire's own events show as phases. */
  traceEvent(eventName: string, context: RequestContext): void {
    if (!isOwnEvent(eventName)) this.#recordings.get(context)?.timings.addEvent(eventName)
  }

  tracePhase(phase: Phase, context: RequestContext): void {
    this.#recordings.get(context)?.timings.addPhase(phase)
  }

  traceQuery(query: TracedQuery, context: RequestContext): void {
    this.#recordings.get(context)?.timings.addQuery(query)
  }

  traceSpan(call: Span, context: RequestContext): void {
    this.#recordings.get(context)?.timings.addCall(call)
  }

  traceState(state: PostedState, context: RequestContext): void {
    const recording = this.#recordings.get(context)
    if (recording) recording.state = state
  }

  endRequest(context: RequestContext, error?: unknown): void {
    const recording = this.#recordings.get(context)
    if (!recording) return
    whenAnswered(context.response, () => {
      // This may run in a listener, where nothing else would catch it.
      try {
        this.log.add(recording.finish(error))
      } catch (failure) {
        logError('The inspector could not read a request', failure, context.log)
      }
    })
  }
}
