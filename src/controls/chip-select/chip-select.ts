import { bind, defineControl, inBrowser, prop, when } from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import { forEachOption, offersOf, requireOneSource } from '../choices/offers.js'
import { keyProps, OPTION_PROPS } from '../choices/props.js'
import { chip, comboBox } from '../pickers/markup.js'
import { captionsOf, CHIP_CAPTIONS, LIST_CAPTIONS, PICKER_PROPS } from '../pickers/props.js'

/** Several choices as chips, with an input that filters the options. It renders a `<div>`. */
export const ChipSelect = defineControl({
  props: {
    /** An array or a Set. Values that no option has stay in it, without a chip. */
    SelectedValues: prop.twoWay('list', { required: true }),
    ...keyProps({ itemOf: 'SelectedValues' }),
    ...OPTION_PROPS,

    ...PICKER_PROPS,
    ...LIST_CAPTIONS,
    ...CHIP_CAPTIONS,
  },
  render(props, context) {
    const store = new ChoiceStore('SelectedValues', props.SelectedValues, 'many', props, context)
    store.requireField()
    requireOneSource(props, 'A ChipSelect', context)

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
