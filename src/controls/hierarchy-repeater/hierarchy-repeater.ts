import {
  again,
  defineControl,
  each,
  element,
  prop,
  when,
  type Content,
  type Value,
} from '../../compiler/index.js'
import { withHtmlAttributes } from '../shared/attributes.js'
import { wrapped, WRAPPER_PROPS } from '../shared/wrapper.js'

/** A tree: one template for each item, followed by its children, to any depth. It renders a `<div>`. */
export const HierarchyRepeater = defineControl({
  props: {
    /** The topmost items. Null counts as empty. */
    DataSource: prop.value('list', { required: true }),
    /** An item's own items. */
    ItemChildrenBinding: prop.value('list', { required: true, itemOf: 'DataSource' }),
    /** Shown for each item. `_parent` is the repeater's own data context at every depth. */
    ItemTemplate: prop.template({ required: true, isContent: true, itemOf: 'DataSource' }),
    /** Shown while there are no items, in a wrapper of its own. */
    EmptyDataTemplate: prop.template(),
    ...WRAPPER_PROPS,

    /** An element around each list of items, such as `ul`. */
    LevelWrapperTagName: prop.constant('text'),
    /** An element around each item and the items below it, such as `li`. */
    ItemWrapperTagName: prop.constant('text'),
    /** Attributes of the level wrapper, as in `LevelClass`. */
    Level: prop.group('Level', prop.value('text')),
    /** Attributes of the item wrapper, as in `ItemClass`. They are read on the item. */
    Item: prop.group('Item', prop.value('text', { itemOf: 'DataSource' })),
  },
  render({ DataSource, ItemChildrenBinding, EmptyDataTemplate, ...props }) {
    const level = (source: Value, rows: Content) =>
      props.LevelWrapperTagName
        ? when(source.isEmpty().not(), within(props.LevelWrapperTagName, props.Level, rows))
        : rows
    const below = level(ItemChildrenBinding, again(DataSource, ItemChildrenBinding))
    const item = within(props.ItemWrapperTagName, props.Item, [props.ItemTemplate, below])
    return [
      wrapped(props, level(DataSource, each(DataSource, item))),
      EmptyDataTemplate && when(DataSource.isEmpty(), wrapped(props, EmptyDataTemplate)),
    ]
  },
})

const within = (
  tag: string | undefined,
  attributes: Readonly<Record<string, Value>>,
  content: Content,
): Content => (tag ? withHtmlAttributes(element(tag, {}, content), attributes) : content)
