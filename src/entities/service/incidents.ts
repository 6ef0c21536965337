import type { RequestContext } from '../../server/request-context.js'

export interface Incident {
  /** `tampering` is a `SecurityViolationError`, or a page's protected value that was changed. */
  readonly kind: 'serverError' | 'tampering'
  readonly error: unknown
  readonly context: RequestContext
}

/** Register any number, to hear of what somebody should look into. It is called after the answer is sent. */
export interface IIncidentNotifier {
  notify(incident: Incident): void | Promise<void>
}

export const IIncidentNotifier = Symbol('IIncidentNotifier')
