import { bind, defineControl, element, inBrowser, prop } from '../../compiler/index.js'
import { hiddenIf } from '../shared.js'

const client = (name: string) =>
  inBrowser(new URL('./validation-summary.client.js', import.meta.url), name)

/** A `<ul>` with an `<li>` for each distinct error message. */
export const ValidationSummary = defineControl({
  props: {
    /** The object whose errors are listed. The default is the whole viewmodel. */
    Target: prop.value('object', { inherits: 'Validation.Target' }),
    /** Lists the errors below the target's own members too. */
    IncludeErrorsFromChildren: prop.constant('boolean', { default: true }),
    /** Lists the errors of the target as a whole. */
    IncludeErrorsFromTarget: prop.constant('boolean', { default: true }),
    /** Lists only what no other control shows. */
    OnlyUnshownErrors: prop.constant('boolean'),
    HideWhenValid: prop.constant('boolean'),
  },
  render: ({
    Target,
    IncludeErrorsFromChildren,
    IncludeErrorsFromTarget,
    HideWhenValid,
    OnlyUnshownErrors,
  }) =>
    element(
      'ul',
      { 'aria-live': 'polite', ...hiddenIf(HideWhenValid) },
      bind('validationSummary', client(OnlyUnshownErrors ? 'summaryOfUnshown' : 'summary'), {
        target: Target?.timing === 'value' ? Target : undefined,
        includesChildren: IncludeErrorsFromChildren,
        includesTarget: IncludeErrorsFromTarget,
        hides: HideWhenValid,
      }),
    ),
})
