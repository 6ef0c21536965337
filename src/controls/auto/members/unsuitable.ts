import type { GeneratorContext } from '../../../compiler/index.js'
import type { Member } from './member.js'

/** Stops the generation of one member. */
export class Unsuitable extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message)
  }
}

export const titleOf = ({ property }: Member) => `\`${property.owner.name}.${property.name}\``

/** Reports a member that nothing can be made for, and lets the others go on. */
export function orRefused<Made>(context: GeneratorContext, at: string, make: () => Made) {
  try {
    return make()
  } catch (error) {
    if (!(error instanceof Unsuitable)) throw error
    context.refuse(at, error.message, error.hint)
    return undefined
  }
}
