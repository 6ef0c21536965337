import type { StateLimits } from '../../common/state/check-wire.js'
import type { Tuple, Wire } from '../../common/state/state-type.js'
import { checkPosted } from '../state/check-posted.js'
import { Refusal } from './refusals.js'

/** Checks each as the member of an object, so that an error names the parameter. */
export function checkArguments(
  types: Tuple,
  names: readonly string[],
  args: readonly Wire[],
  limits: StateLimits,
): void {
  if (args.length !== types.items.length) {
    throw new Refusal('malformed', `The method takes ${types.items.length} argument(s).`)
  }
  types.items.forEach((type, index) => {
    const name = names[index] ?? `argument ${index + 1}`
    const parameter = { kind: 'object', name, members: [{ name, type }] } as const
    // That object is no level of the argument.
    checkPosted(parameter, { [name]: args[index] }, limits, 0)
  })
}
