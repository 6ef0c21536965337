import { element, type Content, type ControlContext, type Value } from '../../compiler/index.js'
import { textOrContent } from '../shared.js'

/** A check box or a radio button, in a label if it has anything to say. */
export function labelled(
  input: Content,
  props: { Text?: Value; Content?: Content; LabelCssClass?: Value },
  context: ControlContext,
): Content {
  const label = textOrContent(props, context)
  return label
    ? element('label', { class: props.LabelCssClass }, input, element('span', {}, label))
    : input
}
