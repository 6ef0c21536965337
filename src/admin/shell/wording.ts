import type { AdminText } from '../../common/texts/admin-texts.js'
import { OWN_FILE } from '../../common/texts/own-texts.js'
import type { Caller } from '../../entities/service/caller.js'

/** In the caller's language. A placeholder may have a format, as in `{0:n0}`. */
export const say = (caller: Caller, key: AdminText, ...values: unknown[]): string =>
  caller.context!.text(`${OWN_FILE}.${key}`, ...values)
