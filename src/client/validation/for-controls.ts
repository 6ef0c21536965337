import type { Field } from '../binding.js'
import { answeredJob } from '../commands/queue.js'
import { untracked } from '../state/effect.js'
import type { Scope } from '../view/scope.js'
import { commandStopped, currentErrors, isAt, showErrors, type ValidationError } from './errors.js'
import { reportUnreadable } from './unreadable.js'

/** Tells of each command that ends with validation errors, whether or not they stopped it. */
export function onCommandErrors(
  scope: Scope,
  listener: (hasError: (field: Field) => boolean) => void,
): void {
  let known = untracked(currentErrors)
  function tell(errors: readonly ValidationError[]): void {
    known = errors
    listener((field) => errors.some((error) => isAt(error, field)))
  }
  const subscription = commandStopped.subscribe(tell)
  scope.onDispose(() => subscription.dispose())
  scope.watch(() => {
    const errors = currentErrors()
    if (answeredJob() && errors.some((error) => !known.includes(error)))
      untracked(() => tell(errors))
    known = errors
  })
}

export interface Objection {
  /** Puts it among the errors on show now, without waiting for a command. */
  show(): void
  withdraw(): void
}

/** An error that a control finds in a field itself. It stops commands until it is withdrawn. */
export function objectTo(field: Field, message: string, isShown: boolean): Objection {
  const error = { owner: field[0]!, key: field[1], message, isShown }
  return {
    show: () => showErrors([...untracked(currentErrors).filter((it) => !isAt(it, field)), error]),
    withdraw: reportUnreadable({ error, reset() {} }),
  }
}
