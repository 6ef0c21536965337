import { defineControl, element, onlyWhen, prop, when } from '../../compiler/index.js'
import { WRAPPER_PROPS } from '../shared/wrapper.js'

/** A `<div>` that is in the page only while a collection is null or empty. */
export const EmptyData = defineControl({
  props: {
    /** An array, a Set, a Map or a data set. */
    DataSource: prop.value('list', { required: true }),
    ...WRAPPER_PROPS,

    /** Shown while there are no items. */
    Content: prop.template({ isContent: true }),
  },
  render: ({ DataSource, Content, RenderWrapperTag, WrapperTagName }) =>
    RenderWrapperTag
      ? onlyWhen(DataSource.isEmpty(), element(WrapperTagName, {}, Content))
      : when(DataSource.isEmpty(), Content),
})
