import {
  bind,
  defineControl,
  each,
  element,
  fieldOf,
  inBrowser,
  initial,
  on,
  prop,
  Value,
} from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import { dataPair, emptyChoice, writtenPair } from '../selectors/options.js'
import { SELECTOR_ITEMS } from '../selectors/selector-item.js'
import { blurValidation, Enabled, VALIDATION_PROPS } from '../shared.js'
import { themed } from '../theme/theme.js'

const client = (name: string) =>
  inBrowser(new URL('./radio-group.client.js', import.meta.url), name)

/** A `<fieldset role="radiogroup">` with a labelled radio button for each option. */
export const RadioGroup = defineControl({
  props: {
    /** A value that no option has is kept, with nothing checked. */
    SelectedValue: prop.twoWay('any', { required: true }),
    /** For objects: the member that tells them apart. The default is `id`. */
    ItemKeyBinding: prop.value('text', { contextOf: 'SelectedValue' }),
    OwnKey: prop.derived('value: _this.Id', { contextOf: 'SelectedValue', accepts: 'text' }),
    /** The items to offer. Null counts as empty. */
    DataSource: prop.value('list'),
    Item: prop.derived('value: _this', { itemOf: 'DataSource' }),
    /** The default is the item itself. */
    ItemTextBinding: prop.value('text', { itemOf: 'DataSource' }),
    /** What choosing an item stores. The default is the item itself. */
    ItemValueBinding: prop.value('any', { itemOf: 'DataSource' }),
    /** An option's tooltip. */
    ItemTitleBinding: prop.value('text', { itemOf: 'DataSource' }),
    /** Adds a first option that stands for no value. */
    EmptyItemText: prop.value('text'),
    /** Instead of `DataSource`: SelectorItems, as its content. */
    Items: prop.parts(SELECTOR_ITEMS, { isContent: true }),
    /** Runs after the user's choice has been stored, and never for a change that code made. */
    Changed: prop.command(),
    Enabled,
    ...VALIDATION_PROPS,
  },
  render({ SelectedValue, DataSource, Items, EmptyItemText, Changed, ...props }, context) {
    const store = new ChoiceStore('SelectedValue', SelectedValue, 'one', props, context)
    store.requireField()
    if (Boolean(DataSource) === Items.length > 0) {
      const hint = 'Give it either a DataSource, or <dot:SelectorItem> elements as its content.'
      context.refuse('DataSource', 'A RadioGroup needs one source of options.', hint)
    }

    const field = fieldOf(SelectedValue)
    function radio(item: Value, written: Value, text: Value, title?: Value) {
      const isChecked = store.has(item)
      const input = element(
        'input',
        { type: 'radio', value: store.textOf(written), checked: initial(isChecked) },
        bind('checked', client('groupedRadio'), { field, isChecked, item }),
        blurValidation(SelectedValue, props),
      )
      return element('label', { title }, input, element('span', {}, text))
    }
    const data = DataSource && dataPair(props, context)
    const options = [
      EmptyItemText && radio(emptyChoice(store, context), Value.of(null), EmptyItemText),
      data &&
        each(
          DataSource,
          radio(
            store.accept(data.given, data.property),
            data.given,
            data.text,
            props.ItemTitleBinding,
          ),
        ),
      Items.map((item) => {
        const pair = writtenPair(item)
        if (!pair) return undefined
        const value = store.accept(pair.given, pair.property, item.context)
        return item.place(radio(value, pair.given, pair.text))
      }),
    ]

    return [
      element(
        'fieldset',
        { class: 'dotwire-radio-group', role: 'radiogroup', disabled: props.Enabled.not() },
        bind('radioGroup', client('radioGroup'), { field }),
        Changed && on('change', Changed),
        options,
      ),
      themed(new URL('./radio-group.css', import.meta.url)),
    ]
  },
})
