import {
  bind,
  defineControl,
  element,
  on,
  prop,
  type Command,
  type Content,
  type ControlContext,
  type Value,
} from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import { blurValidation, Enabled, VALIDATION_PROPS } from '../shared.js'
import {
  client,
  dataOptions,
  emptyOption,
  noChoiceOption,
  writtenOption,
  type DataProps,
} from './options.js'
import { SELECTOR_ITEMS, type WrittenItem } from './selector-item.js'

const COMMON_PROPS = {
  /** The items to offer. Null counts as empty. */
  DataSource: prop.value('list'),
  Item: prop.derived('value: _this', { itemOf: 'DataSource' }),
  /** The default is the item itself. */
  ItemTextBinding: prop.value('text', { itemOf: 'DataSource' }),
  /** What choosing an item stores. The default is the item itself. */
  ItemValueBinding: prop.value('any', { itemOf: 'DataSource' }),
  /** An option's tooltip. */
  ItemTitleBinding: prop.value('text', { itemOf: 'DataSource' }),
  /** Runs after the user's choice has been stored, and never for a change that code made. */
  SelectionChanged: prop.command(),
  Enabled,
  /** Instead of `DataSource`: SelectorItems, as its content. */
  Items: prop.parts(SELECTOR_ITEMS, { isContent: true }),
  ...VALIDATION_PROPS,
}

const SINGLE_PROPS = {
  /** A value that no option has is kept, with nothing selected. */
  SelectedValue: prop.twoWay('any', { required: true }),
  /** For objects: the member that tells them apart. The default is `id`. */
  ItemKeyBinding: prop.value('text', { contextOf: 'SelectedValue' }),
  OwnKey: prop.derived('value: _this.Id', { contextOf: 'SelectedValue', accepts: 'text' }),
  ...COMMON_PROPS,
}

/** A drop-down `<select>`. */
export const ComboBox = defineControl({
  props: {
    ...SINGLE_PROPS,
    /** Adds a first option that stands for no value. */
    EmptyItemText: prop.value('text'),
  },
  render: (props, context) =>
    selector(
      new ChoiceStore('SelectedValue', props.SelectedValue, 'one', props, context),
      props,
      context,
    ),
})

/** A `<select>` that shows several options at once, of which one can be chosen. */
export const ListBox = defineControl({
  props: {
    ...SINGLE_PROPS,
    /** How many options show without scrolling. */
    Size: prop.value('number', { default: 10 }),
  },
  render: (props, context) =>
    selector(
      new ChoiceStore('SelectedValue', props.SelectedValue, 'one', props, context),
      props,
      context,
    ),
})

/** A `<select multiple>`. */
export const MultiSelect = defineControl({
  props: {
    /** An array or a Set. Values that no option has stay in it. */
    SelectedValues: prop.twoWay('list', { required: true }),
    /** For objects: the member that tells them apart. The default is `id`. */
    ItemKeyBinding: prop.value('text', { itemOf: 'SelectedValues' }),
    OwnKey: prop.derived('value: _this.Id', { itemOf: 'SelectedValues', accepts: 'text' }),
    ...COMMON_PROPS,
  },
  render: (props, context) =>
    selector(
      new ChoiceStore('SelectedValues', props.SelectedValues, 'many', props, context),
      props,
      context,
    ),
})

interface SelectorProps
  extends DataProps, Record<keyof typeof VALIDATION_PROPS, boolean | undefined> {
  readonly DataSource: Value | undefined
  readonly Items: readonly WrittenItem[]
  readonly SelectionChanged: Command | undefined
  readonly Enabled: Value
  readonly EmptyItemText?: Value
  readonly Size?: Value
}

function selector(store: ChoiceStore, props: SelectorProps, context: ControlContext): Content {
  const { DataSource, Items, EmptyItemText, SelectionChanged, Size } = props
  store.requireField()
  if (Boolean(DataSource) === Items.length > 0) {
    const hint = 'Give it either a DataSource, or <dot:SelectorItem> elements as its content.'
    context.refuse('DataSource', 'A selector needs one source of options.', hint)
  }

  const offers = [
    EmptyItemText ? emptyOption(store, EmptyItemText, context) : [],
    (DataSource && dataOptions(store, DataSource, props, context)) ?? [],
    ...Items.map((item) => writtenOption(store, item)),
  ].flat()
  const multiple = store.holds === 'many'
  const mayDropDown = !multiple && !(Number(Size?.constant) > 1)
  return element(
    'select',
    { multiple, size: Size, disabled: props.Enabled.not() },
    bind(multiple ? 'selectedOptions' : 'value', client('selector'), {
      ...store.options,
      selected: store.value,
    }),
    blurValidation(store.value, props),
    SelectionChanged && on('change', SelectionChanged),
    offers.map(({ content }) => content),
    mayDropDown && noChoiceOption(offers),
  )
}
