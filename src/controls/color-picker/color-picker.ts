import {
  asInput,
  bind,
  compute,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  on,
  prop,
  Value,
} from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'
import { Enabled } from '../shared/enabled.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { themed } from '../theme/theme.js'

const client = inBrowser(new URL('./color-picker.client.js', import.meta.url), 'colorPicker')
const colors = (name: string) => inBrowser(new URL('./colors.js', import.meta.url), name)

/** A native colour swatch beside a text box. Text that is no colour is a validation error. */
export const ColorPicker = defineControl({
  props: {
    /** A string. An empty box stores null, undefined or `''`, whichever the type allows. */
    Color: prop.twoWay('input', { required: true }),
    /** How a colour is stored: `#2457c5` or `rgb(36, 87, 197)`. Either can be typed. */
    Format: prop.choice('Hex', 'Rgb'),
    /** Runs when the user has picked a colour, or has changed the text and leaves it. */
    Changed: prop.command(),
    Enabled,
    ChooseColor: caption('ChooseColor'),
    ...VALIDATION_PROPS,
  },
  render({ Color, Format, Changed, ...props }, context) {
    const field = fieldOf(Color)
    if (Color.kind !== 'error' && (!field || !Color.accept(Value.of('#000000')))) {
      const message = field
        ? `Color is of type ${Color.typeName}, which cannot hold a colour.`
        : "Color stores the user's choice, so it needs a value binding."
      context.refuse('Color', message, 'Bind a string member: Color={value: color}')
    }

    const text = Color.toText()
    const disabled = props.Enabled.not()
    const swatch = element('input', {
      type: 'color',
      value: initial(compute(colors('swatchValue'), 'string', text)),
      'data-empty': initial(compute(colors('isNoColor'), 'boolean', text)),
      'aria-label': props.ChooseColor,
      disabled,
    })
    const box = element(
      'input',
      { type: 'text', value: initial(text), spellcheck: false, autocomplete: 'off', disabled },
      bind('value', client, {
        field,
        text,
        convert: colors(`as${Format}`),
        empty: emptyValueOf(Color),
      }),
      blurValidation(Color, props),
      Changed && on('change', Changed),
    )
    return [
      element('span', { class: 'dotwire-input dotwire-color-picker' }, swatch, asInput(box)),
      themed(new URL('./color-picker.css', import.meta.url)),
    ]
  },
})
