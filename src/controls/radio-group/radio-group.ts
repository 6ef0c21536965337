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
import {
  emptyOffer,
  offersOf,
  placeOption,
  requireOneSource,
  type Offer,
} from '../choices/offers.js'
import { EmptyItemText, ItemTitleBinding, keyProps, OPTION_PROPS } from '../choices/props.js'
import { Enabled } from '../shared/enabled.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { themed } from '../theme/theme.js'

const client = (name: string) =>
  inBrowser(new URL('./radio-group.client.js', import.meta.url), name)

/** A `<fieldset role="radiogroup">` with a labelled radio button for each option. */
export const RadioGroup = defineControl({
  props: {
    /** Where the choice is stored. A value that no option has is kept, with nothing checked. */
    SelectedValue: prop.twoWay('any', { required: true }),
    ...keyProps({ contextOf: 'SelectedValue' }),
    ...OPTION_PROPS,
    ItemTitleBinding,
    EmptyItemText,

    /** Runs after the user's choice has been stored, and never for a change that code made. */
    Changed: prop.command(),
    Enabled,
    ...VALIDATION_PROPS,
  },
  render({ SelectedValue, Changed, ...props }, context) {
    const store = new ChoiceStore('SelectedValue', SelectedValue, 'one', props, context)
    store.requireField()
    requireOneSource(props, 'A RadioGroup', context)

    const field = fieldOf(SelectedValue)
    function radio(offer: Offer) {
      const { value: item, given, text, title } = offer
      const isChecked = store.has(item)
      const input = element(
        'input',
        { type: 'radio', value: store.textOf(given), checked: initial(isChecked) },
        bind('checked', client('groupedRadio'), { field, isChecked, item }),
        blurValidation(SelectedValue, props),
      )
      return placeOption(offer, element('label', { title }, input, element('span', {}, text)))
    }
    const offers = offersOf(store, props, context)
    if (props.EmptyItemText) offers.unshift(emptyOffer(store, props.EmptyItemText, context))

    return [
      element(
        'fieldset',
        { class: 'dotwire-radio-group', role: 'radiogroup', disabled: props.Enabled.not() },
        bind('radioGroup', client('radioGroup'), { field }),
        Changed && on('change', Changed),
        offers.map(radio),
      ),
      themed(new URL('./radio-group.css', import.meta.url)),
    ]
  },
})
