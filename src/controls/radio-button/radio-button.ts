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

const client = inBrowser(new URL('./radio-button.client.js', import.meta.url), 'radioButton')

/** An `<input type="radio">`. With text or content it is inside a `<label>`, which takes the attributes. */
export const RadioButton = defineControl({
  props: {
    /** The member that the whole group stores its choice in. */
    CheckedItem: prop.twoWay('any'),
    /** What this button stores. It has to be of the type of `CheckedItem`. */
    CheckedValue: prop.value('any', { required: true }),
    /** The inputs' `name`. The arrow keys move between the buttons that share one. */
    GroupName: prop.value('text'),
    ...keyProps({ contextOf: 'CheckedItem' }),
    /** An older name of `CheckedItem`, for a boolean. */
    Checked: prop.twoWay('boolean'),
    ...LABEL_PROPS,
    /** Runs after the user's choice of this button has been stored. */
    Changed: prop.command(),
    Enabled,

    ...VALIDATION_PROPS,
  },
  render({ CheckedItem, Checked, CheckedValue, Changed, ...props }, context) {
    const stored = CheckedItem ?? Checked
    if (!stored || (CheckedItem && Checked)) {
      const message = 'A RadioButton needs one member to store the choice in.'
      context.refuse('Checked', message, 'Give it CheckedItem={value: name}, and no Checked.')
      return element('input', {})
    }

    const store = new ChoiceStore(
      Checked ? 'Checked' : 'CheckedItem',
      stored,
      'one',
      props,
      context,
    )
    store.requireField()
    const item = store.accept(CheckedValue, 'CheckedValue')
    const isChecked = store.has(item)
    const input = element(
      'input',
      {
        type: 'radio',
        name: props.GroupName,
        value: store.textOf(CheckedValue),
        class: props.InputCssClass,
        checked: initial(isChecked),
        disabled: props.Enabled.not(),
      },
      bind('checked', client, { field: fieldOf(stored), isChecked, item }),
      blurValidation(stored, props),
      Changed && on('change', Changed),
    )
    return labelled(input, props, context)
  },
})
