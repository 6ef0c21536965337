import {
  again,
  asInput,
  bind,
  defineControl,
  each,
  element,
  inBrowser,
  prop,
  Value,
  when,
  type ControlContext,
} from '../../compiler/index.js'
import { ChoiceStore } from '../choices/choice-store.js'
import { offersOf } from '../choices/offers.js'
import { itemProps, keyProps } from '../choices/props.js'
import { holds, inputBehaviors, pickerStyles, popup } from '../pickers/markup.js'
import { PICKER_PROPS } from '../pickers/props.js'
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'

/** A drop-down whose items form a tree. It renders a `<div>` around a button. */
export const TreeSelect = defineControl({
  props: {
    /** Where the choice is stored. If it may be null, the user can clear it. A value that no item has is kept. */
    SelectedValue: prop.twoWay('any', { required: true }),
    ...keyProps({ contextOf: 'SelectedValue' }),
    /** The topmost items or, with `ItemParentBinding`, all of them. */
    DataSource: prop.value('list', { required: true }),
    ...itemProps({ itemOf: 'DataSource' }),
    /** An item's own items. */
    ItemChildrenBinding: prop.value('list', { itemOf: 'DataSource' }),
    /** For a flat list: the value, or the key, of an item's parent. Without one, it is at the top. */
    ItemParentBinding: prop.value('text', { itemOf: 'DataSource' }),
    ...PICKER_PROPS,
    Clear: caption('Clear'),
    NoResults: caption('NoResults'),
  },
  render(props, context) {
    const { SelectedValue, DataSource, ItemChildrenBinding, ItemParentBinding: parent } = props
    const store = new ChoiceStore('SelectedValue', SelectedValue, 'one', props, context)
    store.requireField()
    const [offer] = offersOf(store, props, context)
    if (!offer) return element('div', {})
    const { text, value } = offer
    checkShape(props, store.keyOf ? undefined : value, context)

    const below = ItemChildrenBinding && again(DataSource, ItemChildrenBinding)
    const chosenText = each(DataSource, [when(store.has(value), element('span', {}, text)), below])
    const item = element('div', {}, holds({ value, parent }), element('span', {}, text), below)
    const disabled = props.Enabled.not()
    const button = { type: 'button', role: 'combobox', 'aria-expanded': 'false', disabled }
    const clear = { type: 'button', class: 'dotwire-cross', 'aria-label': props.Clear, disabled }
    const client = inBrowser(new URL('./tree-select.client.js', import.meta.url), 'treeSelect')
    const empty = emptyValueOf(SelectedValue)
    return [
      element(
        'div',
        { class: 'dotwire-input dotwire-picker dotwire-tree-select' },
        bind('treeSelect', client, { ...store.options, empty }),
        asInput(element('button', button, inputBehaviors(SelectedValue, props), chosenText)),
        empty !== '' && when(store.has(Value.of(null)).not(), element('button', clear)),
        popup(
          element('div', { role: 'tree', tabindex: '-1' }),
          when(DataSource.isEmpty(), element('div', { class: 'dotwire-note' }, props.NoResults)),
        ),
        // The browser builds the tree from these, since a flat list is in no order to show.
        element('div', { class: 'dotwire-tree-items', hidden: true }, each(DataSource, item)),
      ),
      pickerStyles(),
    ]
  },
})

function checkShape(
  props: Record<'ItemChildrenBinding' | 'ItemParentBinding', Value | undefined>,
  value: Value | undefined,
  context: ControlContext,
): void {
  const { ItemChildrenBinding, ItemParentBinding: parent } = props
  if (Boolean(ItemChildrenBinding) === Boolean(parent)) {
    context.refuse(
      'ItemParentBinding',
      'A TreeSelect needs one way to tell what is below an item.',
      'Give it either ItemChildrenBinding={value: children} or, for a flat list, ItemParentBinding={value: parentId}.',
    )
  }
  if (!parent || /^(error|any)$/.test(parent.kind) || value?.kind === 'error') return
  if (parent.timing === 'constant' || (value && value.kind !== parent.kind)) {
    context.refuse(
      'ItemParentBinding',
      `ItemParentBinding has to give the value of another item, but it is ${parent.timing === 'constant' ? 'plain text' : `of type ${parent.typeName}`}.`,
      "Bind the member that holds the parent's ItemValueBinding: ItemParentBinding={value: parentId}",
    )
  }
}
