import { checkWire, type StateLimits } from '../../common/state/check-wire.js'
import { StateError, TooManyItems } from '../../common/state/state-error.js'
import type { StateType, Wire } from '../../common/state/state-type.js'
import { Refusal } from '../pipeline/refusals.js'

/** Refuses JSON from a browser unless it is of the type and within the limits. */
export function checkPosted(
  type: StateType,
  wire: Wire | undefined,
  limits: StateLimits,
  depth?: number,
  checked?: Wire,
): void {
  try {
    checkWire(type, wire, limits, depth, checked)
  } catch (error) {
    if (!(error instanceof StateError)) throw error
    throw new Refusal(error instanceof TooManyItems ? 'too_large' : 'malformed', error.message)
  }
}
