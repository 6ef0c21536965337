import { humanise } from '../../common/display/humanise.js'
import type { AdminText } from '../../common/texts/admin-texts.js'
import { OWN_FILE } from '../../common/texts/own-texts.js'
import type { Entity } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'

/** In the caller's language. A placeholder may have a format, as in `{0:n0}`. */
export const say = (caller: Caller, key: AdminText, ...values: unknown[]): string =>
  caller.context!.text(`${OWN_FILE}.${key}`, ...values)

/** "Order lines" */
export const titleOf = (caller: Caller, { menu }: Entity): string => caller.translate(menu.title)

/** "Order line" */
export const nameOf = (_caller: Caller, entity: Entity): string => humanise(entity.name)
