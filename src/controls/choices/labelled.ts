import {
  element,
  prop,
  type Content,
  type ControlContext,
  type Given,
} from '../../compiler/index.js'
import { TEXT_PROPS, textOrContent } from '../shared/text.js'

export const LABEL_PROPS = {
  ...TEXT_PROPS,
  /** Classes of the `<label>`. */
  LabelCssClass: prop.value('text'),
  /** Classes of the `<input>`, since `class` goes to the label where there is one. */
  InputCssClass: prop.value('text'),
}

/** A check box or a radio button, in a label if it has anything to say. */
export function labelled(
  input: Content,
  props: Given<typeof LABEL_PROPS>,
  context: ControlContext,
): Content {
  const label = textOrContent(props, context)
  return label
    ? element('label', { class: props.LabelCssClass }, input, element('span', {}, label))
    : input
}
