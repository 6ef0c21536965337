import {
  bind,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  on,
  prop,
} from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import { LABEL_PROPS, labelled } from '../choices/labelled.js'
import { keyProps } from '../choices/props.js'
import { Enabled } from '../shared/enabled.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'

const client = inBrowser(new URL('./check-box.client.js', import.meta.url), 'checkBox')

/** An `<input type="checkbox">`. With text or content it is inside a `<label>`, which takes the attributes. */
export const CheckBox = defineControl({
  props: {
    /** Where its state is stored. Null shows as neither checked nor unchecked. */
    Checked: prop.twoWay('boolean'),
    /** Instead of `Checked`: an array or a Set that gains and loses `CheckedValue`. */
    CheckedItems: prop.twoWay('list'),
    /** What it adds to `CheckedItems`. It has to be of the type of their items. */
    CheckedValue: prop.value('any'),
    ...keyProps({ itemOf: 'CheckedItems' }),
    ...LABEL_PROPS,
    /** Runs after the user's click has been stored. */
    Changed: prop.command(),
    Enabled,
    /** Shows null as unchecked. */
    DisableIndeterminate: prop.constant('boolean'),

    ...VALIDATION_PROPS,
  },
  render({ Checked, CheckedItems, CheckedValue, Changed, ...props }, context) {
    if (Checked ? CheckedItems : !CheckedItems || !CheckedValue) {
      const hint = 'Give it either Checked, or both CheckedItems and CheckedValue.'
      context.refuse('Checked', 'A CheckBox needs one thing to store its state in.', hint)
    }

    const store =
      CheckedItems && new ChoiceStore('CheckedItems', CheckedItems, 'many', props, context)
    const item = CheckedValue && store?.accept(CheckedValue, 'CheckedValue')
    const isChecked = Checked ?? (item && store?.has(item))
    const field = fieldOf(Checked ?? CheckedItems)
    const input = element(
      'input',
      {
        type: 'checkbox',
        class: props.InputCssClass,
        checked: isChecked && (field ? initial(isChecked) : isChecked),
        disabled: props.Enabled.not(),
      },
      field &&
        bind('checked', client, {
          field,
          ...store?.options,
          isChecked,
          item,
          isTwoState: props.DisableIndeterminate,
        }),
      blurValidation(Checked ?? CheckedItems, props),
      Changed && on('change', Changed),
    )
    return labelled(input, props, context)
  },
})
