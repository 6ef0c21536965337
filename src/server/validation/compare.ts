import { ValidateBy, type ValidationOptions } from 'class-validator'
import type { Fields } from '../../common/state/state-type.js'
import { isSame } from '../../common/expressions/operators.js'

/**
 * The member has to equal another member of the same object.
 *
 * @example
 * @Compare('password', { message: 'The passwords differ.' })
 * confirmation = ''
 */
export const Compare = <Other extends string>(
  other: Other,
  options?: ValidationOptions,
): ((target: Partial<Record<Other, unknown>>, member: string) => void) & {
  readonly dotwire?: 'compare'
} =>
  ValidateBy(
    {
      name: 'compare',
      constraints: [other],
      validator: {
        validate: (value, details) => isSame(value, (details!.object as Fields)[other]),
        defaultMessage: () => '$property must match $constraint1',
      },
    },
    options,
  )
