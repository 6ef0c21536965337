import { navigation } from '../navigation.js'
import { storeDraft } from './draft.js'

/** The reload that a banner offers. If the input could not be kept, a form may still warn. */
export function reloadKeepingInput(): void {
  navigation.isAgreed = storeDraft()
  location.reload()
}

/** Browsers have no error of its own for this, only these words. Safari names no address. */
export const isScriptMissing = (error: unknown): boolean =>
  error instanceof TypeError &&
  /dynamically imported module.*\/_dotwire\/|module script failed/.test(error.message)
