import { bind, defineControl, inBrowser, prop, when } from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import {
  captionsOf,
  chip,
  CHIP_CAPTIONS,
  comboBox,
  forEachOption,
  LIST_CAPTIONS,
  offersOf,
  PICKER_PROPS,
} from '../pickers/markup.js'
import { SELECTOR_ITEMS } from '../selectors/selector-item.js'

/** Several choices as chips, with an input that filters the options. It renders a `<div>`. */
export const ChipSelect = defineControl({
  props: {
    /** An array or a Set. Values that no option has stay in it, without a chip. */
    SelectedValues: prop.twoWay('list', { required: true }),
    /** For objects: the member that tells them apart. The default is `id`. */
    ItemKeyBinding: prop.value('text', { itemOf: 'SelectedValues' }),
    OwnKey: prop.derived('value: _this.Id', { itemOf: 'SelectedValues', accepts: 'text' }),
    /** The items to offer. Null counts as empty. */
    DataSource: prop.value('list'),
    Item: prop.derived('value: _this', { itemOf: 'DataSource' }),
    /** The default is the item itself. */
    ItemTextBinding: prop.value('text', { itemOf: 'DataSource' }),
    /** What choosing an item stores. The default is the item itself. */
    ItemValueBinding: prop.value('any', { itemOf: 'DataSource' }),
    /** Instead of `DataSource`: SelectorItems, as its content. */
    Items: prop.parts(SELECTOR_ITEMS, { isContent: true }),
    ...PICKER_PROPS,
    ...LIST_CAPTIONS,
    ...CHIP_CAPTIONS,
  },
  render(props, context) {
    const store = new ChoiceStore('SelectedValues', props.SelectedValues, 'many', props, context)
    store.requireField()
    if (Boolean(props.DataSource) === props.Items.length > 0) {
      const hint = 'Give it either a DataSource, or <dot:SelectorItem> elements as its content.'
      context.refuse('DataSource', 'A ChipSelect needs one source of options.', hint)
    }

    const offers = offersOf(store, props, context)
    const client = inBrowser(new URL('./chip-select.client.js', import.meta.url), 'chipSelect')
    const captions = captionsOf(props, LIST_CAPTIONS, CHIP_CAPTIONS)
    return comboBox(props, {
      behavior: bind('chipSelect', client, { ...store.options, captions }),
      stored: store.value,
      offers,
      chips: offers.map((offer) =>
        forEachOption(
          offer,
          when(store.has(offer.value), chip(offer.value, offer.text, props.RemoveItem!)),
        ),
      ),
    })
  },
})
