/** Why a whole file is refused. */

import type { EntityText } from '../../../common/texts/entity-texts.js'
import { HttpError } from '../../rest/problems.js'
import type { Caller } from '../../service/caller.js'

type Words = [EntityText, ...(string | number)[]]

export const unreadable = (caller: Caller, ...words: Words): Error =>
  new HttpError(400, 'unreadable_file', caller.say(...words))

export const overLimit = (caller: Caller, ...words: Words): Error =>
  new HttpError(413, 'too_large', caller.say(...words))

export function tooLarge(caller: Caller): Error {
  const megabytes = caller.context!.application.limits.importBytes / 2 ** 20
  return overLimit(caller, 'SheetTooLarge', Number(megabytes.toPrecision(3)))
}
