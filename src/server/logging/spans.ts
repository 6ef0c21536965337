import { AsyncLocalStorage } from 'node:async_hooks'
import { randomUUID } from 'node:crypto'
import { channel } from 'node:diagnostics_channel'
import { now } from '../tracing/phases.js'
import type { Span } from '../tracing/tracer.js'
import { currentRequest } from './current-request.js'

const spans = channel('dotwire:span')

/** Marks the code that hears of a span. A span for each of its own calls would have no end. */
const LISTENING = Symbol('listening')

const enclosing = new AsyncLocalStorage<OpenSpan | typeof LISTENING>()

export const isAnyoneTracing = (): boolean =>
  (spans.hasSubscribers || currentRequest()?.tracers.takeSpans === true) &&
  enclosing.getStore() !== LISTENING

/** A call of a `@Trace`d method that has not ended yet. */
export class OpenSpan {
  readonly #id = randomUUID()
  readonly #parent = enclosing.getStore() as OpenSpan | undefined
  readonly #requestId = currentRequest()?.requestId
  readonly #startTime = now()

  constructor(
    private readonly name: string,
    private readonly args: readonly unknown[],
  ) {}

  around<Result>(run: () => Result): Result {
    return enclosing.run(this, run)
  }

  end(outcome: Pick<Span, 'milliseconds' | 'status' | 'error'>): void {
    const span: Span = {
      name: this.name,
      id: this.#id,
      parentId: this.#parent && this.#parent.#id,
      requestId: this.#requestId,
      startTime: this.#startTime,
      args: this.args,
      ...outcome,
    }
    enclosing.run(LISTENING, () => {
      currentRequest()?.tracers.span(span)
      spans.publish(span)
    })
  }
}
