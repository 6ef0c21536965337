import {
  asInput,
  bind,
  compute,
  each,
  element,
  inBrowser,
  objectOf,
  on,
  prop,
  type Value,
  when,
  type Command,
  type Content,
  type ControlContext,
  type initial,
} from '../../compiler/index.js'
import type { ChoiceStore } from '../choices/choice-store.js'
import { dataPair, writtenPair, type DataProps } from '../selectors/options.js'
import type { WrittenItem } from '../selectors/selector-item.js'
import { blurValidation, Enabled, VALIDATION_PROPS } from '../shared.js'
import { caption, themed } from '../theme/theme.js'

export const PICKER_PROPS = {
  /** Runs after the user's change has been stored, and never for a change that code made. */
  Changed: prop.command(),
  Enabled,
  ...VALIDATION_PROPS,
}

/** What every picker with a text input says. */
export const LIST_CAPTIONS = {
  ResultCount: caption('ResultCount'),
  NoResults: caption('NoResults'),
}

export const CHIP_CAPTIONS = {
  RemoveItem: caption('RemoveItem'),
  ItemAdded: caption('ItemAdded'),
  ItemRemoved: caption('ItemRemoved'),
}

interface PickerProps extends Record<keyof typeof VALIDATION_PROPS, boolean | undefined> {
  readonly Changed: Command | undefined
  readonly Enabled: Value
}

export const onBothSides = (name: string) => inBrowser(new URL('./texts.js', import.meta.url), name)

/** Keeps typed values beside an element, for the picker's browser part to find. */
export const holds = (values: { value: Value; parent?: Value }): Content =>
  bind('item', inBrowser(new URL('./items.client.js', import.meta.url), 'item'), values)

/** The captions among some props, as one option of a browser part. */
export const captionsOf = (props: object, ...groups: readonly object[]): Value =>
  objectOf(
    Object.fromEntries(
      groups.flatMap(Object.keys).map((key) => [key, (props as Record<string, Value>)[key]!]),
    ),
  )

/** One written option, or all those of a data source. */
export interface Offer {
  readonly text: Value
  readonly value: Value
  readonly description?: Value
  readonly source?: Value
  readonly written?: WrittenItem
}

/** Without a store, the values are not checked. */
export function offersOf(
  store: ChoiceStore | undefined,
  props: DataProps & {
    readonly DataSource: Value | undefined
    readonly Items?: readonly WrittenItem[]
    readonly ItemDescriptionBinding?: Value
  },
  context: ControlContext,
  sourceName?: string,
): Offer[] {
  const { DataSource: source, ItemDescriptionBinding: description, Items = [] } = props
  const fromData = source && dataPair(props, context, sourceName)
  const pairs = [
    fromData ? { ...fromData, source, description, written: undefined } : [],
    Items.flatMap((written) => {
      const pair = writtenPair(written)
      return pair ? { ...pair, written } : []
    }),
  ].flat()
  return pairs.map(({ given, property, ...offer }) => ({
    ...offer,
    value: store?.accept(given, property, offer.written?.context) ?? given,
  }))
}

/** Content, once for each option that an offer has at present. */
export function forEachOption({ source, written }: Offer, content: Content): Content {
  if (source) return each(source, content)
  return written?.isIncluded ? when(written.isIncluded, content) : content
}

export function option(offer: Offer): Content {
  const { text, value, description, written } = offer
  const own = element(
    'div',
    { role: 'option' },
    holds({ value }),
    element('span', {}, text),
    description && element('small', {}, description),
  )
  return written ? written.place(own) : forEachOption(offer, own)
}

/** Its button is no `<button>`, which a `<label>` around the control would take for its input. */
export function chip(value: Value, text: Value, removeCaption: Value): Content {
  const label = compute(onBothSides('filled'), 'string', removeCaption, text.toText())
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
