import {
  bind,
  defineControl,
  element,
  inBrowser,
  on,
  prop,
  type Content,
  type ControlContext,
  type Given,
  type Value,
} from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import { emptyOffer, offersOf, requireOneSource } from '../choices/offers.js'
import { EmptyItemText, ItemTitleBinding, keyProps, OPTION_PROPS } from '../choices/props.js'
import { Enabled } from '../shared/enabled.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { noChoiceOption, option } from './options.js'

const SELECTOR = inBrowser(new URL('./selector.client.js', import.meta.url), 'selector')

const COMMON_PROPS = {
  ...OPTION_PROPS,
  ItemTitleBinding,
  /** Runs after the user's choice has been stored, and never for a change that code made. */
  SelectionChanged: prop.command(),
  Enabled,

  ...VALIDATION_PROPS,
}

const SINGLE_PROPS = {
  /** Where the choice is stored. A value that no option has is kept, with nothing selected. */
  SelectedValue: prop.twoWay('any', { required: true }),
  ...keyProps({ contextOf: 'SelectedValue' }),
  ...COMMON_PROPS,
}

/** A drop-down `<select>`. */
export const ComboBox = defineControl({
  props: {
    ...SINGLE_PROPS,
    EmptyItemText,
  },
  render: single,
})

/** A `<select>` that shows several options at once, of which one can be chosen. */
export const ListBox = defineControl({
  props: {
    ...SINGLE_PROPS,
    /** How many options show without scrolling. */
    Size: prop.value('number', { default: 10 }),
  },
  render: single,
})

/** A `<select multiple>`. */
export const MultiSelect = defineControl({
  props: {
    /** An array or a Set. Values that no option has stay in it. */
    SelectedValues: prop.twoWay('list', { required: true }),
    ...keyProps({ itemOf: 'SelectedValues' }),
    ...COMMON_PROPS,
  },
  render: (props, context) =>
    selector(
      new ChoiceStore('SelectedValues', props.SelectedValues, 'many', props, context),
      props,
      context,
    ),
})

type SelectorProps = Given<typeof COMMON_PROPS> & {
  readonly EmptyItemText?: Value
  readonly Size?: Value
}

function single(
  props: Given<typeof SINGLE_PROPS> & SelectorProps,
  context: ControlContext,
): Content {
  const store = new ChoiceStore('SelectedValue', props.SelectedValue, 'one', props, context)
  return selector(store, props, context)
}

function selector(store: ChoiceStore, props: SelectorProps, context: ControlContext): Content {
  const { SelectionChanged, Size } = props
  store.requireField()
  requireOneSource(props, 'A selector', context)

  const offers = offersOf(store, props, context)
  if (props.EmptyItemText) offers.unshift(emptyOffer(store, props.EmptyItemText, context))
  const multiple = store.holds === 'many'
  const mayDropDown = !multiple && !(Number(Size?.constant) > 1)
  return element(
    'select',
    { multiple, size: Size, disabled: props.Enabled.not() },
    bind(multiple ? 'selectedOptions' : 'value', SELECTOR, {
      ...store.options,
      selected: store.value,
    }),
    blurValidation(store.value, props),
    SelectionChanged && on('change', SelectionChanged),
    offers.map((offer) => option(store, offer)),
    mayDropDown && noChoiceOption(store, offers),
  )
}
