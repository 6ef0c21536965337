/** What a command is rejected with, by why it ended. */
import type { Failure } from '../../common/protocol.js'

/** Ends a command that is not to run, or whose answer is of no use any more. */
export class Rejected extends Error {}

/** Ends a command whose errors are on show. */
export class Invalid extends Error {}

/** Ends a command because the browser is leaving the page. */
export class Redirected extends Error {}

/** Ends a command with a message that is fit for the user. */
export class Failed extends Error {
  constructor(readonly failure: Pick<Failure, 'message'> & Partial<Failure>) {
    super(failure.message)
  }
}
