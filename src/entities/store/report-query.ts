import { channel } from 'node:diagnostics_channel'
import type { LogEvent } from 'kysely'
import { currentRequest, outsideRequests } from '../../server/logging/current-request.js'
import { now } from '../../server/tracing/phases.js'
import type { Provider } from '../model/definition.js'

/** Hears of each statement as `{ sql, milliseconds }`. */
const queries = channel('dotwire:query')

/**
 * Kysely calls this in the async context of whoever ran the statement, even if a pool made them wait.
 * Values are left out, as they may be secret.
 */
export function reportQuery(event: LogEvent, provider: Provider): void {
  const {
    query: { sql },
    queryDurationMillis: milliseconds,
  } = event
  if (queries.hasSubscribers) queries.publish({ sql, milliseconds })
  const tracers = currentRequest()?.tracers
  if (!tracers) return
  const error = event.level === 'error' ? event.error : undefined
  const query = { sql, provider, startTime: now() - milliseconds, milliseconds, error }
  // A tracer that stores what it hears must not hear of that in turn.
  outsideRequests(() => tracers.query(query))
}
