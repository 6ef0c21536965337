import type { Bound } from '../../client/index.js'
import { prop, type Given } from '../../compiler/index.js'

/** For the controls that gather the errors of a whole object. */
export const ERROR_TARGET_PROPS = {
  /** The object whose errors it takes. The default is the whole viewmodel. */
  Target: prop.value('object', { inherits: 'Validation.Target' }),
  /** Takes the errors below the target's own members too. */
  IncludeErrorsFromChildren: prop.constant('boolean', { default: true }),
  /** Takes the errors of the target as a whole. */
  IncludeErrorsFromTarget: prop.constant('boolean', { default: true }),
  /** Hides it while there are no errors. */
  HideWhenValid: prop.constant('boolean'),
}

/** What a browser part is given of those. */
export interface ErrorTarget {
  readonly target?: Bound<unknown>
  readonly includesChildren: boolean
  readonly includesTarget: boolean
  readonly hides?: boolean
}

export const errorTargetOf = ({ Target, ...props }: Given<typeof ERROR_TARGET_PROPS>) => ({
  target: Target?.timing === 'value' ? Target : undefined,
  includesChildren: props.IncludeErrorsFromChildren,
  includesTarget: props.IncludeErrorsFromTarget,
  hides: props.HideWhenValid,
})
