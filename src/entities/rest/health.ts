import { logError } from '../../server/log.js'
import type { RequestContext } from '../../server/request-context.js'
import type { Store } from '../store/store.js'

/** Not express's `json`, whose ETag could turn a probe's answer into a 304. */
function report({ response }: RequestContext, status: number, text: string): void {
  response
    .status(status)
    .type('json')
    .end(JSON.stringify({ Status: text }))
}

export const sendHealth = (context: RequestContext): void => report(context, 200, 'Healthy')

export async function sendReadiness(context: RequestContext, store: Store): Promise<void> {
  try {
    await store.ping()
    report(context, 200, 'Ready')
  } catch (error) {
    logError('The database does not answer', error, context.log)
    report(context, 503, 'Unavailable')
  }
}
