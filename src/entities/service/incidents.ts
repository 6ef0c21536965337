import type { RequestContext } from '../../server/request-context.js'

/** A failure that somebody should look into. */
export interface Incident {
  /** `tampering` is a `SecurityViolationError`, or a page's protected value that was changed. */
  readonly kind: 'serverError' | 'tampering'
  /** What was thrown. */
  readonly error: unknown
  /** The request that failed. */
  readonly context: RequestContext
}

/** Register any number, to hear of what somebody should look into. It is called after the answer is sent. */
export interface IIncidentNotifier {
  /** Its own failure is logged. */
  notify(incident: Incident): void | Promise<void>
}

export const IIncidentNotifier = Symbol('IIncidentNotifier')
