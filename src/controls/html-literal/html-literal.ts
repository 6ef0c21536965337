import { defineControl, inBrowser, prop, rawHtml, sanitized, Value } from '../../compiler/index.js'
import { rawTextOf } from '../shared/text.js'
import { wrapped, WRAPPER_PROPS } from '../shared/wrapper.js'

const SANITIZE = inBrowser(
  new URL('../rich-text-editor/sanitize.client.js', import.meta.url),
  'sanitize',
)

/** Unencoded HTML in a `<div>`. It is never searched for bindings, and sanitised only with `Sanitize`. */
export const HtmlLiteral = defineControl({
  props: {
    /** The markup to show. If a user wrote it, set `Sanitize`. */
    Html: prop.value('text'),
    /** Shows only what a `RichTextEditor` can make, on the server and in the browser. */
    Sanitize: prop.constant('boolean', { default: false }),

    ...WRAPPER_PROPS,
    /** Instead of `Html`. It is taken as written, braces and all. */
    Content: prop.template({ isContent: true }),
  },
  render({ Html, Sanitize, Content, ...props }, context) {
    if (Html && Content)
      context.refuse('Html', 'This control has both Html and content.', 'Remove one of the two.')
    const given = Html ?? Value.of(rawTextOf(Content))
    const html = rawHtml(Sanitize ? sanitized(given, SANITIZE) : given)
    return wrapped(props, html)
  },
})
