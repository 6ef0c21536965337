import { defineControl, each, prop, when } from '../../compiler/index.js'
import { wrapped, WRAPPER_PROPS } from '../shared/wrapper.js'

/** A `<div>` with its template once for each item, and no element around an item. */
export const Repeater = defineControl({
  props: {
    /** An array, a Set, a Map or a data set. Null counts as empty. */
    DataSource: prop.value('list', { required: true }),
    /** Shown for each item, which is its data context. */
    ItemTemplate: prop.template({ required: true, isContent: true, itemOf: 'DataSource' }),
    /** Shown between items. */
    SeparatorTemplate: prop.template(),
    /** Shown while there are no items, in a wrapper of its own. */
    EmptyDataTemplate: prop.template(),
    ...WRAPPER_PROPS,

    /** Has no effect. It is accepted so that DotVVM's views compile. */
    RenderAsNamedTemplate: prop.constant('boolean'),
  },
  render({ DataSource, ItemTemplate, SeparatorTemplate, EmptyDataTemplate, ...props }) {
    return [
      wrapped(props, each(DataSource, ItemTemplate, SeparatorTemplate)),
      EmptyDataTemplate && when(DataSource.isEmpty(), wrapped(props, EmptyDataTemplate)),
    ]
  },
})
