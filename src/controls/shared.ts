import { HIDDEN_MARK } from '../common/hidden.js'
import {
  bind,
  fieldOf,
  inBrowser,
  prop,
  type Content,
  type ControlContext,
  type Value,
} from '../compiler/index.js'

/** While this is false, the control ignores the user. It is no authorization. */
export const Enabled = prop.value('boolean', { default: true, inherits: 'FormControls.Enabled' })

/** The attached properties that an input reads, for `blurValidation`. */
export const VALIDATION_PROPS = {
  /** Checks the field when the user leaves it. Inherited. */
  'Validation.OnBlur': prop.constant('boolean', { inherits: 'Validation.OnBlur' }),
  /** False turns `Validation.OnBlur` off too. Inherited. */
  'Validation.Enabled': prop.constant('boolean', { inherits: 'Validation.Enabled' }),
}

/** Goes after the behaviour that stores the input, which has to hear of the blur first. */
export function blurValidation(
  value: Value | undefined,
  props: Record<keyof typeof VALIDATION_PROPS, boolean | undefined>,
): Content {
  const field = fieldOf(value)
  if (!field || !props['Validation.OnBlur'] || props['Validation.Enabled'] === false) return false
  const client = inBrowser(
    new URL('../client/validation/on-blur.js', import.meta.url),
    'validateOnBlur',
  )
  return bind('validateOnBlur', client, { field })
}

/** The attributes of an element that starts out hidden, until `setHidden` shows it. */
export const hiddenIf = (isHidden: boolean | undefined) =>
  isHidden ? { hidden: true, [HIDDEN_MARK]: true } : {}

/** For a control that shows either its `Text` or its content. */
export function textOrContent(
  { Text, Content }: { Text?: Value; Content?: Content },
  context: ControlContext,
): Content {
  if (Text && Content) {
    context.refuse('Text', 'This control has both Text and content.', 'Remove one of the two.')
  }
  return Text ?? Content
}

/** A value as text, in a format that the control was given as `FormatString`. */
export function formatted(value: Value, format: Value | undefined, context: ControlContext): Value {
  const problem = value.formatProblem(format)
  if (problem) {
    context.refuse(
      'FormatString',
      problem,
      'Formats are those of .NET: n2, c, 0.00, d, yyyy-MM-dd.',
    )
  }
  return value.toText(problem ? undefined : format)
}
