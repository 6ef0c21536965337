import { bind, defineControl, element, inBrowser, prop } from '../../compiler/index.js'
import { ERROR_TARGET_PROPS, errorTargetOf } from '../shared/error-target.js'
import { hiddenIf } from '../shared/hidden.js'

const client = (name: string) =>
  inBrowser(new URL('./validation-summary.client.js', import.meta.url), name)

/** A `<ul>` with an `<li>` for each distinct error message. */
export const ValidationSummary = defineControl({
  props: {
    ...ERROR_TARGET_PROPS,
    /** Lists only what no other control shows. */
    OnlyUnshownErrors: prop.constant('boolean'),
  },
  render: ({ OnlyUnshownErrors, ...props }) =>
    element(
      'ul',
      { 'aria-live': 'polite', ...hiddenIf(props.HideWhenValid) },
      bind(
        'validationSummary',
        client(OnlyUnshownErrors ? 'summaryOfUnshown' : 'summary'),
        errorTargetOf(props),
      ),
    ),
})
