import { defineControl, element, prop } from '../../compiler/index.js'

/** A `<div>` around its content. */
export const Panel = defineControl({
  props: {
    /** Any markup. */
    Content: prop.template({ isContent: true }),
  },
  render: ({ Content }) => element('div', {}, Content),
})

/** Its content and no element, as a place for `IncludeInPage`, `DataContext` or an inherited property. */
export const PlaceHolder = defineControl({
  props: {
    /** Any markup. */
    Content: prop.template({ isContent: true }),
  },
  render: ({ Content }) => Content,
})
