import {
  compute,
  each,
  inBrowser,
  Value,
  when,
  type Content,
  type ControlContext,
  type OutputElement,
} from '../../compiler/index.js'
import { isScalar, type ChoiceStore } from './choice-store.js'
import type { WrittenItem } from './selector-item.js'

/** One written option, or all those of a data source. */
export interface Offer {
  readonly text: Value
  /** Its value as the view gives it. */
  readonly given: Value
  /** The same, as it is stored. */
  readonly value: Value
  readonly title?: Value
  readonly description?: Value
  readonly source?: Value
  readonly written?: WrittenItem
}

export interface OfferProps {
  readonly DataSource?: Value
  readonly Item?: Value
  readonly ItemTextBinding?: Value
  readonly ItemValueBinding?: Value
  readonly ItemTitleBinding?: Value
  readonly ItemDescriptionBinding?: Value
  readonly Items?: readonly WrittenItem[]
}

/**
 * Without a store, the values are not checked.
 *
 * @param sourceName The property that the view knows `DataSource` by.
 */
export const offersOf = (
  store: ChoiceStore | undefined,
  props: OfferProps,
  context: ControlContext,
  sourceName = 'DataSource',
): Offer[] =>
  [
    dataOffer(store, props, context, sourceName),
    ...(props.Items ?? []).map((item) => writtenOffer(store, item)),
  ].filter((offer) => offer !== undefined)

function dataOffer(
  store: ChoiceStore | undefined,
  props: OfferProps,
  context: ControlContext,
  sourceName: string,
): Offer | undefined {
  const { DataSource: source, ItemTitleBinding: title, ItemDescriptionBinding: description } = props
  if (!source) return undefined
  for (const name of ['ItemTextBinding', 'ItemValueBinding', 'ItemTitleBinding'] as const) {
    if (props[name]?.timing !== 'constant') continue
    const hint = `Write a binding: ${name}={value: ${props[name].constant}}`
    context.refuse(name, `${name} is plain text, so it would be the same for every item.`, hint)
    return undefined
  }
  const text = props.ItemTextBinding ?? props.Item
  const given = props.ItemValueBinding ?? props.Item
  if (!text || !given) return undefined
  if (!isScalar(text.kind)) {
    const message = `An item of type ${text.typeName} has no text to show.`
    context.refuse(sourceName, message, 'Name one of its members: ItemTextBinding={value: name}')
  }
  const value =
    store?.accept(given, props.ItemValueBinding ? 'ItemValueBinding' : sourceName) ?? given
  return { text, given, value, title, description, source }
}

function writtenOffer(store: ChoiceStore | undefined, item: WrittenItem): Offer | undefined {
  const [text, given] = [item.text ?? item.value, item.value ?? item.text]
  if (!text || !given || !isScalar(text.kind)) {
    item.context.refuse('Value', 'This SelectorItem has no text to show.', 'Give it a Text.')
    return undefined
  }
  const value = store?.accept(given, item.value ? 'Value' : 'Text', item.context) ?? given
  return { text, given, value, written: item }
}

/** The option for `EmptyItemText`. */
export function emptyOffer(store: ChoiceStore, text: Value, context: ControlContext): Offer {
  const { empty, typeName, kind } = store.value
  const given = Value.of(null)
  const value =
    empty === 'none'
      ? store.value.accept(Value.of(''))
      : empty === 'null'
        ? given
        : compute(NOTHING, 'nothing')
  if (!value && kind !== 'error') {
    const message = `The empty item stands for no value, but SelectedValue is of type ${typeName}.`
    context.refuse('EmptyItemText', message, `Declare the member as \`${typeName} | null\`.`)
  }
  return { text, given, value: value ?? given }
}

const NOTHING = inBrowser(new URL('../shared/logic.js', import.meta.url), 'nothing')

/** Content, once for each option that an offer has at present. */
export function forEachOption({ source, written }: Offer, content: Content): Content {
  if (source) return each(source, content)
  return written?.isIncluded ? when(written.isIncluded, content) : content
}

/** The same for the option's own element, which takes the attributes of its SelectorItem. */
export const placeOption = (offer: Offer, option: OutputElement): Content =>
  forEachOption(offer, offer.written?.decorate(option) ?? option)

/** @param subject What the message calls the control. */
export function requireOneSource(
  { DataSource, Items = [] }: OfferProps,
  subject: string,
  context: ControlContext,
): void {
  if (Boolean(DataSource) !== Items.length > 0) return
  const hint = 'Give it either a DataSource, or <dot:SelectorItem> elements as its content.'
  context.refuse('DataSource', `${subject} needs one source of options.`, hint)
}
