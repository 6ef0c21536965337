import { safeUrl } from '../../common/expressions/attributes.js'
import type { RedirectOptions } from '../request-context.js'

/** Thrown to end a request early when nothing has gone wrong. */
export class Interruption extends Error {
  override message = 'The request was ended on purpose. Let this error pass.'
}

export class AnsweredByApp extends Interruption {}

export class InvalidModelState extends Interruption {
  override message = 'The model state is invalid, and only a command can show its errors.'
}

export class Redirect extends Interruption {
  constructor(
    readonly url: string,
    readonly options: RedirectOptions,
  ) {
    super()
    if (safeUrl(url) !== url) throw new Error('A redirect cannot lead to a script or a data URL.')
  }
}
