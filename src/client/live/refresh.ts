/** One refresh of the state serves all of a page's subscriptions, once each of them listens. */
import type { BoundCommand } from '../binding.js'
import type { Scope } from '../view/scope.js'

const unanswered = new Set<number>()
let onAllAnswered: (() => void) | undefined

const requests = new Map<Scope, BoundCommand>()
let due: Promise<unknown> | undefined

export function noteAsked(subscription: number): void {
  unanswered.add(subscription)
}

export function noteAnswered(subscription: number): void {
  if (unanswered.delete(subscription) && unanswered.size === 0) onAllAnswered?.()
}

export function refreshOnce(scope: Scope, command: BoundCommand): Promise<unknown> {
  requests.set(scope, command)
  return (due ??= allAnswered().then(refresh))
}

const allAnswered = (): Promise<void> =>
  new Promise((resolve) => (unanswered.size > 0 ? (onAllAnswered = resolve) : resolve()))

function refresh(): unknown {
  const request = [...requests].find(([scope]) => !scope.isDisposed)
  requests.clear()
  due = undefined
  return request?.[1](request[0])
}
