import {
  bind,
  defineAttachedProperties,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  prop,
  type Content,
  type Value,
} from '../../compiler/index.js'
import { hiddenIf } from '../shared/hidden.js'

interface Appearance {
  readonly Value: Value | undefined
  readonly InvalidCssClass: Value | undefined
  readonly HideWhenValid: boolean | undefined
  readonly SetToolTipText: boolean | undefined
  readonly ShowErrorMessageText: boolean | undefined
}

const validated = (props: Appearance, content?: Content) =>
  element(
    'span',
    hiddenIf(props.HideWhenValid),
    bind('validator', inBrowser(new URL('./validator.client.js', import.meta.url), 'validator'), {
      field: fieldOf(props.Value),
      cssClass: props.InvalidCssClass,
      hides: props.HideWhenValid,
      setsTitle: props.SetToolTipText,
      showsText: props.ShowErrorMessageText,
    }),
    content,
  )

/** `Validator.Value` makes any element show a field's errors. The others are inherited. */
export const ValidatorProperties = defineAttachedProperties({
  props: {
    /** The field whose errors the element shows. */
    Value: prop.field(),
    /** Classes that the element has while there are errors. */
    InvalidCssClass: prop.value('text'),
    /** Hides the element while there are no errors. */
    HideWhenValid: prop.constant('boolean'),
    /** Puts the messages into the element's `title`. */
    SetToolTipText: prop.constant('boolean'),
    /** Makes the messages the element's text. */
    ShowErrorMessageText: prop.constant('boolean'),
  },
  trigger: 'Value',
  attach: (props) => validated(props),
})

/** A `<span>` that shows while one field has errors. Inputs that name its ID in `aria-describedby` get `aria-invalid`. */
export const Validator = defineControl({
  props: {
    /** The field whose errors it shows. */
    Value: prop.field({ required: true }),
    /** Classes that it has while there are errors. */
    InvalidCssClass: prop.value('text', { inherits: 'Validator.InvalidCssClass' }),
    /** Hides it while there are no errors. */
    HideWhenValid: prop.constant('boolean', { default: true }),
    /** Puts the messages into its `title`. */
    SetToolTipText: prop.constant('boolean', { inherits: 'Validator.SetToolTipText' }),
    /** Makes the messages its text. The default is true unless it has content. */
    ShowErrorMessageText: prop.constant('boolean', { inherits: 'Validator.ShowErrorMessageText' }),
    /** Shown in place of the messages. */
    Content: prop.template({ isContent: true }),
  },
  render({ Content, ...props }) {
    const ShowErrorMessageText = props.ShowErrorMessageText ?? !Content
    return validated({ ...props, ShowErrorMessageText }, !ShowErrorMessageText && Content)
  },
})
