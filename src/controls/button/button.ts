import { defineControl, element, on, prop } from '../../compiler/index.js'
import { Enabled } from '../shared/enabled.js'
import { TEXT_PROPS, textOrContent } from '../shared/text.js'

/** Runs a command. It renders `<input type="button">`, or `<button>` if it has content. */
export const Button = defineControl({
  props: {
    ...TEXT_PROPS,
    /** Runs when it is clicked. */
    Click: prop.command(),
    Enabled,
    /** The element that it renders. With content, that is always `button`. */
    ButtonTagName: prop.choice('input', 'button'),
    /** Enter in the surrounding `<form>` clicks it. */
    IsSubmitButton: prop.constant('boolean'),
  },
  render(props, context) {
    const { Text, Click, Content } = props
    const attributes = {
      type: props.IsSubmitButton ? 'submit' : 'button',
      disabled: props.Enabled.not(),
    }
    const click = Click && on('click', Click)
    return props.ButtonTagName === 'input' && !Content
      ? element('input', { ...attributes, value: Text?.toText() }, click)
      : element('button', attributes, click, textOrContent(props, context))
  },
})
