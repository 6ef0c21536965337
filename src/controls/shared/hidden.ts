import { HIDDEN_MARK } from '../../common/hidden.js'
import type { Value } from '../../compiler/index.js'

/** The attributes of an element that starts out hidden, until `setHidden` shows it. */
export const hiddenIf = (isHidden: boolean | undefined) =>
  isHidden ? { hidden: true, [HIDDEN_MARK]: true } : {}

export const hiddenWhile = (isHidden: Value) => ({ hidden: isHidden, [HIDDEN_MARK]: isHidden })
