import type { ValidationOptions } from 'class-validator'
import { isSame } from '../../common/expressions/operators.js'
import { againstMember } from './against-member.js'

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
  againstMember(
    other,
    { name: 'compare', holds: isSame, message: '$property must match $constraint1' },
    options,
  )
