import type { Wire } from '../../common/state/state-type.js'
import type { RequestContext } from '../request-context.js'
import type { Snapshot } from '../state/snapshot.js'
import type { Phase } from './phases.js'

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

/** One statement that the entities' database has run. */
export interface TracedQuery {
  /** With placeholders. The values are left out, as they may be secret. */
  readonly sql: string
  readonly provider: 'sqlite' | 'postgresql' | 'mysql' | 'sqlserver'
  /** In milliseconds since 1970, with a fraction. */
  readonly startTime: number
  readonly milliseconds: number
  /** What the driver threw. Its message may quote a value. */
  readonly error?: unknown
}

/** The state of a postback that has passed its checks. */
export interface PostedState {
  /** What the browser's patch is based on. Absent if the browser has sent the whole state. */
  readonly cached: Snapshot | undefined
  readonly posted: Wire
}

/** Hears of each stage of a request. Register any number: `services.addScoped(IRequestTracer, Timings)`. */
export interface IRequestTracer {
  traceEvent(eventName: string, context: RequestContext): void | Promise<void>
  /** Called when a phase has ended. Nothing waits for it. */
  tracePhase?(phase: Phase, context: RequestContext): void | Promise<void>
  /** Called when a statement has ended. Nothing waits for it. */
  traceQuery?(query: TracedQuery, context: RequestContext): void | Promise<void>
  /** Called when a traced call has ended. Nothing waits for it. */
  traceSpan?(span: Span, context: RequestContext): void | Promise<void>
  /** Called exactly once for each `BeginRequest`, however the request ends. */
  endRequest(context: RequestContext, error?: unknown): void | Promise<void>
  /**
   * @internal Called once the request is known to be the app's, and not its host's. All of the work
   * descends from `proceed`, so a tracer can give it an async context.
   */
  enterRequest?(context: RequestContext, proceed: () => void): void
  /** @internal */
  traceState?(state: PostedState, context: RequestContext): void
}

export const IRequestTracer = Symbol('IRequestTracer')
