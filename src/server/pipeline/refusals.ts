import type { RefusalCode } from '../../common/protocol.js'
import { StateError } from '../../common/state/state-error.js'

const STATUS: Record<RefusalCode, number> = {
  malformed: 400,
  tampered: 400,
  unauthenticated: 401,
  forbidden: 403,
  cross_origin: 403,
  stale_token: 403,
  not_shown: 403,
  not_found: 404,
  outdated: 409,
  item_gone: 409,
  repeated: 409,
  too_large: 413,
  too_long: 414,
  server_error: 500,
}

/** A request that is at fault itself. The message is for its sender, in production too. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly token?: string,
  ) {
    super(message)
  }

  get status(): number {
    return STATUS[this.code]
  }
}

/** State that does not fit its type is the sender's fault on the way in, and the app's on the way out. */
export function refusingMisfits<Result>(read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw error instanceof StateError ? new Refusal('malformed', error.message) : error
  }
}

/** A command that is not known may be forged, but is far more often from before a deploy. */
export const outdated = (): Refusal =>
  new Refusal('outdated', 'This page is out of date: the app has changed. Reload it.')

export const notShown = (): Refusal =>
  new Refusal('not_shown', 'This command is not available to you.')
