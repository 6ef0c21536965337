import { defineControl, element, prop, slotProp } from '../../compiler/index.js'
import { WrapperTagName } from '../shared/wrapper.js'

/** In a view with a master page: what goes into one of its slots. It renders no element. */
export const Content = defineControl({
  props: {
    /** The `ID` of the master's placeholder that it fills. */
    ContentPlaceHolderID: prop.constant('text', { required: true }),
    /** What the slot shows. It is read in this view's data context. */
    Content: prop.template({ isContent: true }),
  },
  render: ({ Content }) => Content,
})

/** In a master page: a slot that each page fills. By default it renders no element. */
export const ContentPlaceHolder = defineControl({
  props: {
    /** The name that a page's `Content` fills it by. */
    ID: prop.constant('text', { required: true }),
    /** Renders an element around the slot, with `ID` as its `id`. */
    RenderWrapperTag: prop.constant('boolean'),
    WrapperTagName,
    /** Shown if the page has nothing for this slot. */
    Content: slotProp('ID'),
  },
  render: ({ ID, RenderWrapperTag, WrapperTagName, Content }) =>
    RenderWrapperTag ? element(WrapperTagName, { id: ID }, Content) : Content,
})
