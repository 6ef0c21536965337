import { checkWire } from '../../common/state/check-wire.js'
import type { Tuple, Wire } from '../../common/state/state-type.js'
import { Refusal, refusingMisfits } from './interruptions.js'

/** Checks each as the member of an object, so that an error names the parameter. */
export function checkArguments(
  types: Tuple,
  names: readonly string[],
  args: readonly Wire[],
  maxDepth: number,
): void {
  if (args.length !== types.items.length) {
    throw new Refusal('malformed', `The method takes ${types.items.length} argument(s).`)
  }
  types.items.forEach((type, index) => {
    const name = names[index] ?? `argument ${index + 1}`
    const parameter = { kind: 'object', name, members: [{ name, type }] } as const
    refusingMisfits(() => checkWire(parameter, { [name]: args[index] }, maxDepth + 1))
  })
}
