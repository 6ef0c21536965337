import {
  defineControl,
  element,
  inBrowser,
  prop,
  rawHtml,
  sanitized,
  Value,
} from '../../compiler/index.js'

const SANITIZE = inBrowser(
  new URL('../rich-text-editor/sanitize.client.js', import.meta.url),
  'sanitize',
)

/** Unencoded HTML in a `<div>`. It is never searched for bindings, and sanitised only with `Sanitize`. */
export const HtmlLiteral = defineControl({
  props: {
    /** If a user wrote it, set `Sanitize`. */
    Html: prop.value('text'),
    /** Shows only what a `RichTextEditor` can make, on the server and in the browser. */
    Sanitize: prop.constant('boolean', { default: false }),
    RenderWrapperTag: prop.constant('boolean', { default: true }),
    WrapperTagName: prop.constant('text', { default: 'div' }),
    /** Instead of `Html`. It is taken as written, braces and all. */
    Content: prop.template({ isContent: true }),
  },
  render({ Html, Sanitize, Content, RenderWrapperTag, WrapperTagName }, context) {
    if (Html && Content)
      context.refuse('Html', 'This control has both Html and content.', 'Remove one of the two.')
    const written = Content?.children.map((node) => (node.kind === 'html' ? node.html : ''))
    const given = Html ?? Value.of(written?.join('') ?? '')
    const html = rawHtml(Sanitize ? sanitized(given, SANITIZE) : given)
    return RenderWrapperTag ? element(WrapperTagName, {}, html) : html
  },
})
