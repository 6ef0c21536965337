import type { RefusalCode } from '../../common/protocol.js'
import { askToSignIn } from '../../server/filters/guards.js'
import { Refusal } from '../../server/pipeline/refusals.js'
import type { RequestContext } from '../../server/request-context.js'
import { EntityError } from '../service/errors.js'
import { logRefused, wordingOf } from '../service/reporting.js'

const CODES: Readonly<Record<number, RefusalCode>> = {
  403: 'forbidden',
  404: 'not_found',
  405: 'forbidden',
  409: 'item_gone',
  412: 'item_gone',
}

/** A page whose row is missing is a 404, and one that needs a user leads to the sign-in. */
export function refusalFor(context: RequestContext, error: unknown): Refusal | undefined {
  if (!(error instanceof EntityError)) return undefined
  logRefused(context, error)
  const { message, errors } = wordingOf(context, error)
  if (error.status === 401) askToSignIn(context, message)
  const details = Object.values(errors).flat()
  const text = [...new Set([message, ...details])].join(' ')
  return Object.assign(new Refusal(CODES[error.status] ?? 'malformed', text), { cause: error })
}
