import { ValidateBy, type ValidationOptions } from 'class-validator'
import type { Fields } from '../../common/objects.js'

interface Comparison {
  readonly name: string
  readonly holds: (value: unknown, other: unknown) => boolean
  readonly message: string
}

/** A rule that holds a member against another of the same object. */
export const againstMember = (
  other: string,
  { name, holds, message }: Comparison,
  options: ValidationOptions | undefined,
): PropertyDecorator =>
  ValidateBy(
    {
      name,
      constraints: [other],
      validator: {
        validate: (value, details) => holds(value, (details!.object as Fields)[other]),
        defaultMessage: () => message,
      },
    },
    options,
  )
