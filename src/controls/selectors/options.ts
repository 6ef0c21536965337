import {
  bind,
  compute,
  each,
  element,
  inBrowser,
  initial,
  Value,
  when,
  type Content,
  type ControlContext,
} from '../../compiler/index.js'
import { isScalar, type ChoiceStore } from '../choices/choice-store.js'
import { NO_CHOICE_MARK } from './no-choice.js'
import type { WrittenItem } from './selector-item.js'

export const client = (name: string) =>
  inBrowser(new URL('./selector.client.js', import.meta.url), name)

/** Some of a selector's options. */
export interface Offer {
  readonly content: Content
  /** Whether the one stored value is among them. */
  readonly isChosen: Value
}

export interface DataProps {
  readonly Item: Value | undefined
  readonly ItemTextBinding: Value | undefined
  readonly ItemValueBinding: Value | undefined
  readonly ItemTitleBinding?: Value | undefined
}

const shared = (name: string) => inBrowser(new URL('./no-choice.js', import.meta.url), name)

function option(store: ChoiceStore, value: Value, written: Value, text: Value, title?: Value) {
  const attributes = { value: store.textOf(written), title, selected: initial(store.has(value)) }
  return element('option', attributes, bind('option', client('option'), { value }), text)
}

/** What is shown of an item, and what the view gives as its value. */
export interface Pair {
  readonly text: Value
  readonly given: Value
  /** The property to blame if the value does not fit. */
  readonly property: string
}

export function dataPair(
  props: DataProps,
  context: ControlContext,
  source = 'DataSource',
): Pair | undefined {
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
    context.refuse(source, message, 'Name one of its members: ItemTextBinding={value: name}')
  }
  return { text, given, property: props.ItemValueBinding ? 'ItemValueBinding' : source }
}

export function writtenPair(item: WrittenItem): Pair | undefined {
  const [text, given] = [item.text ?? item.value, item.value ?? item.text]
  if (text && given && isScalar(text.kind))
    return { text, given, property: item.value ? 'Value' : 'Text' }
  item.context.refuse('Value', 'This SelectorItem has no text to show.', 'Give it a Text.')
  return undefined
}

export function dataOptions(
  store: ChoiceStore,
  source: Value,
  props: DataProps,
  context: ControlContext,
): Offer | undefined {
  const pair = dataPair(props, context)
  if (!pair) return undefined
  const value = store.accept(pair.given, pair.property)
  return {
    content: each(source, option(store, value, pair.given, pair.text, props.ItemTitleBinding)),
    isChosen: store.isAmong(source.map(value)),
  }
}

export function writtenOption(store: ChoiceStore, item: WrittenItem): Offer | [] {
  const pair = writtenPair(item)
  if (!pair) return []
  const { text, given, property } = pair
  const value = store.accept(given, property, item.context)
  const isChosen = compute(
    shared('all'),
    'boolean',
    store.has(value),
    item.isIncluded ?? Value.of(true),
  )
  return { content: item.place(option(store, value, given, text)), isChosen }
}

/** What the item for `EmptyItemText` stores. */
export function emptyChoice(store: ChoiceStore, context: ControlContext): Value {
  const { empty, typeName, kind } = store.value
  const value =
    empty === 'none'
      ? store.value.accept(Value.of(''))
      : empty === 'null'
        ? Value.of(null)
        : compute(shared('nothing'), 'nothing')
  if (!value && kind !== 'error') {
    const message = `The empty item stands for no value, but SelectedValue is of type ${typeName}.`
    context.refuse('EmptyItemText', message, `Declare the member as \`${typeName} | null\`.`)
  }
  return value ?? Value.of(null)
}

export function emptyOption(store: ChoiceStore, text: Value, context: ControlContext): Offer {
  const stored = emptyChoice(store, context)
  return { content: option(store, stored, Value.of(null), text), isChosen: store.has(stored) }
}

/** Left to itself, a browser shows a drop-down's first option, as if that were the stored value. */
export function noChoiceOption(offers: readonly Offer[]): Content {
  const isMissing = compute(shared('none'), 'boolean', ...offers.map(({ isChosen }) => isChosen))
  const attributes = {
    value: '',
    selected: true,
    disabled: true,
    hidden: true,
    [NO_CHOICE_MARK]: true,
  }
  return when(initial(isMissing), element('option', attributes))
}
