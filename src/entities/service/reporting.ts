/** What users, the log and notifiers are told of an error. */
import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import { OWN_FILE } from '../../common/texts/own-texts.js'
import { logError } from '../../server/log.js'
import { titleOf } from '../../server/logging/requests.js'
import { Refusal } from '../../server/pipeline/refusals.js'
import type { RequestContext } from '../../server/request-context.js'
import { EntityError, SecurityViolationError, type FieldErrors } from './errors.js'
import { IIncidentNotifier, type Incident } from './incidents.js'
import { MissingRight } from './missing-right.js'

const KEYS_BY_ENGLISH = new Map(Object.entries(ENTITY_TEXTS).map(([key, text]) => [text, key]))

/** A message may be a key, or the English that an error has by default. */
function localised({ texts }: RequestContext, message: string): string {
  const own = KEYS_BY_ENGLISH.get(message)
  return texts.find(own ? `${OWN_FILE}.${own}` : message) ?? message
}

/** In the request's language. */
export function wordingOf(context: RequestContext, error: EntityError) {
  const isSecret = error instanceof SecurityViolationError
  const say = (message: string) => localised(context, message)
  const entries = Object.entries(isSecret ? {} : error.errors)
  const errors: FieldErrors = Object.fromEntries(entries.map(([key, all]) => [key, all.map(say)]))
  return { message: say(isSecret ? ENTITY_TEXTS.NotAllowed : error.message), errors }
}

const WARNINGS = [401, 403, 409, 412]

/** At Spiderly's levels. A message may quote a user's data, and so stays out. */
export function logRefused(context: RequestContext, error: EntityError): void {
  const { log } = context
  const title = `${titleOf(context)} was refused`
  if (error instanceof SecurityViolationError) return logError(title, error, log)
  const level = WARNINGS.includes(error.status) ? 'warn' : 'info'
  const reason = error.cause instanceof MissingRight ? error.cause.message : error.errorCode
  log[level]({ errorCode: error.errorCode }, '%s: %s', title, reason)
}

function kindOf(error: unknown): Incident['kind'] | undefined {
  if (error instanceof SecurityViolationError) return 'tampering'
  if (error instanceof Refusal) return error.code === 'tampered' ? 'tampering' : undefined
  return error instanceof EntityError ? undefined : 'serverError'
}

export async function notifyOf(context: RequestContext, failure: unknown): Promise<void> {
  const error = (failure instanceof Refusal && failure.cause) || failure
  const kind = kindOf(error)
  if (!kind) return
  const report = (fault: unknown) => logError('An incident notifier failed', fault, context.log)
  for (const notifier of context.scope.resolveEach<IIncidentNotifier>(IIncidentNotifier, report)) {
    try {
      await notifier.notify({ kind, error, context })
    } catch (fault) {
      report(fault)
    }
  }
}
