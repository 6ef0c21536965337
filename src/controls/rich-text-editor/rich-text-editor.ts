import {
  asInput,
  bind,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  markAsRichText,
  prop,
  rawHtml,
  sanitized,
  Value,
  when,
} from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'
import { Enabled } from '../shared/enabled.js'
import { hiddenIf } from '../shared/hidden.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { themed } from '../theme/theme.js'
import { TOOL_CAPTIONS, toolButtons, toolsIn } from './tools.js'

const DEFAULT_TOOLBAR =
  'bold, italic, underline, strike, heading2, heading3, bulletList, orderedList, blockquote, link, undo, redo'

/**
 * Edits formatted text, which the server sanitises. Renders `div.dotwire-rich` around a toolbar and
 * an editable `<div role="textbox">`.
 */
export const RichTextEditor = defineControl({
  props: {
    /** A string member. An empty document stores `''`, or null where the type allows that. */
    Html: prop.twoWay('input', { required: true }),
    /** The buttons, separated by commas, as in `bold, italic, link`. */
    Toolbar: prop.constant('text', { default: DEFAULT_TOOLBAR }),
    Enabled,
    /** Runs when the user has changed the text and leaves the control. */
    Changed: prop.command(),
    ...VALIDATION_PROPS,
    ...TOOL_CAPTIONS,
    Formatting: caption('Formatting'),
    LinkAddress: caption('LinkAddress'),
    SetLink: caption('SetLink'),
    RemoveLink: caption('RemoveLink'),
    LinkRefused: caption('LinkRefused'),
  },
  render({ Html, ...props }, context) {
    const field = fieldOf(Html)
    // A value binding that cannot be assigned has been reported.
    const isReported = Html.timing === 'value' && !field
    if (Html.kind !== 'string' && Html.kind !== 'error') {
      context.refuse('Html', `Html holds a string, not ${Html.typeName}.`, 'Bind a string member.')
    } else if (Html.kind === 'string' && !isReported && !markAsRichText(Html)) {
      context.refuse(
        'Html',
        'Html has to name a member of the state, so that the server knows what to sanitise.',
        'Bind a member, as in Html="{value: article.body}". Make the items of a list objects.',
      )
    }

    const tools = toolsIn(props.Toolbar, context)
    const button = (text: Value | undefined, classes: string) =>
      element('button', { type: 'button', class: classes }, text)
    const client = inBrowser(new URL('./rich-text-editor.client.js', import.meta.url), 'richText')
    return [
      element(
        'div',
        { class: 'dotwire-rich dotwire-input' },
        bind('richText', client, {
          field,
          empty: emptyValueOf(Html),
          isEnabled: props.Enabled,
          changed: props.Changed,
          linkRefusal: props.LinkRefused,
        }),
        tools.length > 0 &&
          element(
            'div',
            { class: 'dotwire-rich-toolbar', role: 'toolbar', 'aria-label': props.Formatting },
            toolButtons(tools, props),
          ),
        element(
          'div',
          { class: 'dotwire-rich-link', ...hiddenIf(true) },
          element('input', {
            type: 'text',
            inputmode: 'url',
            class: 'dotwire-input',
            autocomplete: 'off',
            'aria-label': props.LinkAddress,
            placeholder: props.LinkAddress,
          }),
          button(props.SetLink, 'dotwire-button dotwire-primary'),
          button(props.RemoveLink, 'dotwire-button'),
          element('span', { role: 'alert' }),
        ),
        asInput(
          element(
            'div',
            {
              class: 'dotwire-rich-content',
              role: 'textbox',
              'aria-multiline': 'true',
              'aria-disabled': props.Enabled.choose(null, 'true'),
            },
            blurValidation(Html, props),
            when(initial(Value.of(true)), rawHtml(sanitized(Html))),
          ),
        ),
      ),
      themed(new URL('./rich-text-editor.css', import.meta.url)),
    ]
  },
})
