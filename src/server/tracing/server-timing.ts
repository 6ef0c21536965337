import type { RequestContext } from '../request-context.js'
import { now, type Timeline } from './phases.js'
import type { IRequestTracer, TracedQuery } from './tracer.js'

interface Queries {
  count: number
  milliseconds: number
}

/**
 * Tells the browser's developer tools how long each phase and the queries took, in a `Server-Timing`
 * header. Every visitor can read it.
 *
 * @example
 * services.addSingleton(IRequestTracer, ServerTimingTracer)
 * // Server-Timing: route;dur=0.21, create;dur=0.08, ..., db;dur=1.3;desc="2 queries", total;dur=3.4
 */
export class ServerTimingTracer implements IRequestTracer {
  readonly #queries = new WeakMap<RequestContext, Queries>()

  /** @internal */
  enterRequest(context: RequestContext): void {
    const { response, tracers } = context
    const queries = { count: 0, milliseconds: 0 }
    this.#queries.set(context, queries)

    // Node has no event for this moment, but calls the method however a response begins.
    const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => typeof response
    response.writeHead = (...args: unknown[]) => {
      if (!response.headersSent)
        response.appendHeader('Server-Timing', headerFor(tracers.timeline!, queries))
      return writeHead(...args)
    }
  }

  traceEvent(): void {}

  traceQuery({ milliseconds }: TracedQuery, context: RequestContext): void {
    const queries = this.#queries.get(context)
    if (!queries) return
    queries.count++
    queries.milliseconds += milliseconds
  }

  endRequest(): void {}
}

const metric = (name: string, milliseconds: number): string =>
  `${name};dur=${Number(milliseconds.toFixed(2))}`

function headerFor(timeline: Timeline, { count, milliseconds }: Queries): string {
  const time = now()
  const metrics = timeline.phasesUntil(time).map((phase) => metric(phase.name, phase.milliseconds))
  if (count > 0)
    metrics.push(`${metric('db', milliseconds)};desc="${count} ${count > 1 ? 'queries' : 'query'}"`)
  return [...metrics, metric('total', time - timeline.startTime)].join(', ')
}
