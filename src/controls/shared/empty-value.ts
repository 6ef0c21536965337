import type { Value } from '../../compiler/index.js'

/** What an emptied input stores. It is `''` only if the member may be neither null nor undefined. */
export type EmptyValue = null | undefined | ''

export const emptyValueOf = ({ empty }: Value): EmptyValue =>
  ({ null: null, undefined, none: '' as const })[empty]
