import {
  bind,
  defineAttachedProperties,
  fieldOf,
  inBrowser,
  prop,
  type Content,
  type Given,
  type Value,
} from '../../compiler/index.js'

export const ValidationProperties = defineAttachedProperties({
  props: {
    /** Inputs check their own field when the user leaves them. */
    OnBlur: prop.constant('boolean'),
  },
})

/** The attached properties that an input reads, for `blurValidation`. */
export const VALIDATION_PROPS = {
  /** Checks the field when the user leaves it. Inherited. */
  'Validation.OnBlur': prop.constant('boolean', { inherits: 'Validation.OnBlur' }),
  /** False turns `Validation.OnBlur` off too. Inherited. */
  'Validation.Enabled': prop.constant('boolean', { inherits: 'Validation.Enabled' }),
}

export type ValidationProps = Given<typeof VALIDATION_PROPS>

/** Goes after the behaviour that stores the input, which has to hear of the blur first. */
export function blurValidation(value: Value | undefined, props: ValidationProps): Content {
  const field = fieldOf(value)
  if (!field || !props['Validation.OnBlur'] || props['Validation.Enabled'] === false) return false
  const client = inBrowser(
    new URL('../../client/validation/on-blur.js', import.meta.url),
    'validateOnBlur',
  )
  return bind('validateOnBlur', client, { field })
}
