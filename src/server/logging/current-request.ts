/**
 * A singleton or a static method holds no context, so the request is found by asynchronous descent.
 * That slows every promise of the process, and therefore starts only once a decorator or a tracer
 * needs it.
 */
import { AsyncLocalStorage } from 'node:async_hooks'
import { log } from '../log.js'
import type { RequestContext } from '../request-context.js'
import type { LogLevel, Observation } from './report-call.js'

const slots = new AsyncLocalStorage<{ context?: RequestContext }>()
const levels = new Set<LogLevel>()
let isAnyTraced = false

export function followRequests({ level, isTraced = false }: Observation): void {
  if (level) levels.add(level)
  isAnyTraced ||= isTraced
}

function isFollowed(): boolean {
  for (const level of levels) if (log().isLevelEnabled(level)) return true
  return isAnyTraced
}

export function asCurrentRequest(
  context: RequestContext,
  handle: () => Promise<void>,
): Promise<void> {
  if (!isFollowed() && !context.tracers.takeQueries) return handle()
  const slot: { context?: RequestContext } = { context }
  // A timer that the request has started may run for ever, and must not keep it.
  return slots.run(slot, handle).finally(() => delete slot.context)
}

export const outsideRequests = (run: () => void): void => slots.run({}, run)

export const currentRequest = (): RequestContext | undefined => slots.getStore()?.context
