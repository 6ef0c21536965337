import { defineControl, element, prop, rawHtml, Value } from '../../compiler/index.js'

/** Unencoded HTML in a `<div>`. It is not sanitised, and never searched for bindings. */
export const HtmlLiteral = defineControl({
  props: {
    /** Sanitise anything that a user wrote before it gets here. */
    Html: prop.value('text'),
    RenderWrapperTag: prop.constant('boolean', { default: true }),
    WrapperTagName: prop.constant('text', { default: 'div' }),
    /** Instead of `Html`. It is taken as written, braces and all. */
    Content: prop.template({ isContent: true }),
  },
  render({ Html, Content, RenderWrapperTag, WrapperTagName }, context) {
    if (Html && Content)
      context.refuse('Html', 'This control has both Html and content.', 'Remove one of the two.')
    const written = Content?.children.map((node) => (node.kind === 'html' ? node.html : ''))
    const html = rawHtml(Html ?? Value.of(written?.join('') ?? ''))
    return RenderWrapperTag ? element(WrapperTagName, {}, html) : html
  },
})
