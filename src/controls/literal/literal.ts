import { defineControl, element, prop } from '../../compiler/index.js'
import { formatted } from '../shared/text.js'

/** Encoded text in a `<span>`. */
export const Literal = defineControl({
  props: {
    /** Text, a number, a boolean or a date. */
    Text: prop.value('text', { required: true }),
    /** For a number or a date, such as `n2` or `d`. */
    FormatString: prop.value('text'),
    /** With false, it renders the text alone. */
    RenderSpanElement: prop.constant('boolean', { default: true }),
  },
  render({ Text, FormatString, RenderSpanElement }, context) {
    const text = formatted(Text, FormatString, context)
    return RenderSpanElement ? element('span', {}, text) : text
  },
})
