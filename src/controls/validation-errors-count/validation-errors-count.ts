import {
  bind,
  compute,
  defineControl,
  element,
  inBrowser,
  initial,
  prop,
  Value,
} from '../../compiler/index.js'
import { ERROR_TARGET_PROPS, errorTargetOf } from '../shared/error-target.js'
import { hiddenIf } from '../shared/hidden.js'

const from = (file: string, name: string) =>
  inBrowser(new URL(`./${file}.js`, import.meta.url), name)

/** A `<span>` with the number of validation errors in an object, such as one tab of a form. */
export const ValidationErrorsCount = defineControl({
  props: {
    ...ERROR_TARGET_PROPS,
    /** Classes that it has while there are errors. */
    InvalidCssClass: prop.value('text'),
    /** The element that it renders. */
    WrapperTagName: prop.constant('text', { default: 'span' }),
    /** A lambda from the count to the text, as in `{value: (count) => count + ' to fix'}`. */
    FormatErrorsCount: prop.value('any', { fits: '(count: number) => string | null | undefined' }),
  },
  render({ FormatErrorsCount: format, ...props }, context) {
    if (format?.timing === 'resource') {
      const message = 'The browser counts the errors, so it has to be able to run the format.'
      context.refuse('FormatErrorsCount', message, 'Write it as a value binding.')
    }
    return element(
      props.WrapperTagName,
      hiddenIf(props.HideWhenValid),
      bind('validationErrorsCount', from('validation-errors-count.client', 'errorsCount'), {
        ...errorTargetOf(props),
        cssClass: props.InvalidCssClass,
        format,
      }),
      format
        ? initial(compute(from('count-text', 'countText'), 'string', Value.of(0), format))
        : '0',
    )
  },
})
