import {
  asInput,
  bind,
  element,
  inBrowser,
  on,
  type Value,
  type Content,
  type initial,
} from '../../compiler/index.js'
import { placeOption, type Offer } from '../choices/offers.js'
import { captionWith } from '../shared/caption.js'
import { blurValidation } from '../shared/validation.js'
import { themed } from '../theme/theme.js'
import type { PickerProps } from './props.js'

/** Keeps typed values beside an element, for the picker's browser part to find. */
export const holds = (values: { value: Value; parent?: Value }): Content =>
  bind('item', inBrowser(new URL('./items.client.js', import.meta.url), 'item'), values)

function option(offer: Offer): Content {
  const { text, value, description } = offer
  const own = element(
    'div',
    { role: 'option' },
    holds({ value }),
    element('span', {}, text),
    description && element('small', {}, description),
  )
  return placeOption(offer, own)
}

/** Its button is no `<button>`, which a `<label>` around the control would take for its input. */
export function chip(value: Value, text: Value, removeCaption: Value): Content {
  const label = captionWith(removeCaption, text.toText())
  return element(
    'li',
    { class: 'dotwire-chip' },
    holds({ value }),
    element('span', {}, text),
    element('span', {
      class: 'dotwire-cross',
      role: 'button',
      tabindex: '-1',
      'aria-label': label,
    }),
  )
}

/** The browser raises `picked` on the input, whose own `change` says nothing of the stored value. */
export const inputBehaviors = (stored: Value, props: PickerProps): Content => [
  blurValidation(stored, props),
  props.Changed && on('picked', props.Changed),
]

export const popup = (...content: Content[]): Content =>
  element('div', { class: 'dotwire-popup', popover: 'manual', hidden: true }, content)

export const pickerStyles = (): Content => themed(new URL('./pickers.css', import.meta.url))

interface Parts {
  readonly behavior: Content
  readonly stored: Value
  readonly offers: readonly Offer[]
  readonly chips?: Content
  readonly text?: ReturnType<typeof initial>
}

/** A text input with a list of options under it, and perhaps chips before it. */
export function comboBox(props: PickerProps, { behavior, stored, offers, chips, text }: Parts) {
  const input = { type: 'text', autocomplete: 'off', value: text, disabled: props.Enabled.not() }
  return [
    element(
      'div',
      { class: 'dotwire-input dotwire-picker' },
      behavior,
      chips && element('ul', { class: 'dotwire-chips', role: 'list' }, chips),
      asInput(element('input', input, inputBehaviors(stored, props))),
      popup(
        element('div', { role: 'listbox', tabindex: '-1' }, offers.map(option)),
        element('div', { class: 'dotwire-note' }),
      ),
      element('span', { class: 'dotwire-spoken', role: 'status' }),
    ),
    pickerStyles(),
  ]
}
