import type { BoundCommand } from '../binding.js'
import { raise } from '../events.js'
import type { Scope } from '../view/scope.js'
import { Invalid, Redirected, Rejected } from './endings.js'
import { showFailure } from './failure-banner.js'

/** What handlers and events are told about one run of a command. */
export interface PostbackDetails {
  /** Counts the page's commands from 1, in the order in which they were asked for. */
  readonly postbackId: number
  /** Whether the binding is a `command` or a `staticCommand`. */
  readonly commandType: 'postback' | 'staticCommand'
  /** The element whose event started it, if any did. */
  readonly sender: Element | undefined
  readonly event: Event | undefined
  /** What its control or script passed to it. */
  readonly args: readonly unknown[]
}

/** What the `PostBack` properties ask of a command. */
export interface Policy {
  readonly concurrency?: 'Default' | 'Deny' | 'Queue'
  readonly queue?: string
  /** Runs the debounce and the handlers, and then `next` unless one of them objects. */
  readonly guard?: (next: () => unknown, details: PostbackDetails, scope: Scope) => unknown
}

export interface Invocation extends Policy {
  readonly scope: Scope
  readonly details: PostbackDetails
}

let lastId = 0

/** @internal What every kind of command has in common: its handlers, its events and how it ends. */
export const invocable =
  (
    commandType: PostbackDetails['commandType'],
    start: (invocation: Invocation) => unknown,
    policy?: Policy,
  ): BoundCommand =>
  (scope, event, args = []) => {
    const sender = (event?.currentTarget ?? undefined) as Element | undefined
    const details = { postbackId: ++lastId, commandType, sender, event, args }
    const next = () => start({ ...policy, scope, details })
    const result = report(details, () => (policy?.guard ?? next)(next, details, scope))
    // The user has been told already, so a caller is free to ignore it.
    result.catch(() => {})
    return result
  }

async function report(details: PostbackDetails, run: () => unknown): Promise<unknown> {
  const end = (error?: unknown) =>
    details.commandType === 'postback' && raise('afterPostback', { ...details, error })
  try {
    raise('postbackHandlersStarted', details)
    const result = await run()
    end()
    return result
  } catch (error) {
    const isRejected = error instanceof Rejected || error instanceof Invalid
    if (isRejected) raise('postbackRejected', { ...details, error })
    end(error)
    const isFailure = !isRejected && !(error instanceof Redirected)
    if (isFailure && !raise('error', { ...details, error, handled: false }).handled)
      showFailure(error)
    throw error
  }
}
