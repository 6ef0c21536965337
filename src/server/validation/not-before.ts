import type { ValidationOptions } from 'class-validator'
import { isNotBefore } from '../../common/validation/not-before.js'
import type { DateOnly } from '../../common/values/date-only.js'
import type { TimeOnly } from '../../common/values/time-only.js'
import { againstMember } from './against-member.js'

type Moment = Date | DateOnly | TimeOnly | null

/**
 * A date or a time may not be earlier than another member of the same object. It passes while
 * either of the two is empty.
 *
 * @example
 * @NotBefore('arrival')
 * departure: DateOnly | null = null
 */
export const NotBefore = <Other extends string>(
  other: Other,
  options?: ValidationOptions,
): ((target: Partial<Record<Other, Moment>>, member: string) => void) & {
  readonly dotwire?: 'notBefore'
} =>
  againstMember(
    other,
    { name: 'notBefore', holds: isNotBefore, message: '$property must not be before $constraint1' },
    options,
  )
