import { bind, defineControl, element, inBrowser, prop } from '../../compiler/index.js'
import { hiddenIf } from '../shared.js'

const client = inBrowser(new URL('./validation-summary.client.js', import.meta.url), 'summary')

export const ValidationSummary = defineControl({
  props: {
    /** The object whose errors are listed. The default is the whole viewmodel. */
    Target: prop.value('object', { inherits: 'Validation.Target' }),
    IncludeErrorsFromChildren: prop.constant('boolean', { default: true }),
    IncludeErrorsFromTarget: prop.constant('boolean', { default: true }),
    HideWhenValid: prop.constant('boolean'),
  },
  render: ({ Target, IncludeErrorsFromChildren, IncludeErrorsFromTarget, HideWhenValid }) =>
    element(
      'ul',
      { 'aria-live': 'polite', ...hiddenIf(HideWhenValid) },
      bind('validationSummary', client, {
        target: Target?.timing === 'value' ? Target : undefined,
        includesChildren: IncludeErrorsFromChildren,
        includesTarget: IncludeErrorsFromTarget,
        hides: HideWhenValid,
      }),
    ),
})
