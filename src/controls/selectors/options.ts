import {
  bind,
  compute,
  element,
  inBrowser,
  initial,
  when,
  type Content,
  type Value,
} from '../../compiler/index.js'
import type { ChoiceStore } from '../choices/choice-store.js'
import { placeOption, type Offer } from '../choices/offers.js'
import { NO_CHOICE_MARK } from './no-choice.js'

const OPTION = inBrowser(new URL('./selector.client.js', import.meta.url), 'option')

const logic = (name: 'all' | 'none', ...conditions: Value[]): Value =>
  compute(inBrowser(new URL('../shared/logic.js', import.meta.url), name), 'boolean', ...conditions)

export function option(store: ChoiceStore, offer: Offer): Content {
  const { text, given, value, title } = offer
  const attributes = { value: store.textOf(given), title, selected: initial(store.has(value)) }
  return placeOption(offer, element('option', attributes, bind('option', OPTION, { value }), text))
}

/** Left to itself, a browser shows a drop-down's first option, as if that were the stored value. */
export function noChoiceOption(store: ChoiceStore, offers: readonly Offer[]): Content {
  const isMissing = logic('none', ...offers.map((offer) => isChosen(store, offer)))
  const attributes = {
    value: '',
    selected: true,
    disabled: true,
    hidden: true,
    [NO_CHOICE_MARK]: true,
  }
  return when(initial(isMissing), element('option', attributes))
}

/** Whether the one stored value is among an offer's options. */
function isChosen(store: ChoiceStore, { value, source, written }: Offer): Value {
  if (source) return store.isAmong(source.map(value))
  return written?.isIncluded ? logic('all', store.has(value), written.isIncluded) : store.has(value)
}
