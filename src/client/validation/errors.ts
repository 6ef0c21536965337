import ko from 'knockout'
import type { Field } from '../binding.js'
import { Invalid } from '../commands/endings.js'
import { page } from '../page.js'
import { store, valueAt } from '../state/editing.js'
import { childrenOf, isContainer, read, watch } from '../state/reactive.js'

/** An error is tied to an object and not to a path, so it follows its row. */
export interface ValidationError {
  readonly owner: object
  /** Absent for an error of the object as a whole. */
  readonly key?: string | number
  readonly message: string
  /** The browser found it by a rule, and so can tell when it is over. */
  readonly isByRule?: boolean
  /** Set once some control has asked for it. */
  isShown?: boolean
}

/** An input whose text is no value of its field's type. The state still holds the old value. */
export interface UnreadableInput {
  readonly error: ValidationError
  /** Shows the state's value again. */
  reset(): void
}

const current = { errors: [] as readonly ValidationError[] }
const unreadableInputs = new Set<UnreadableInput>()

/** @internal Tells of the errors that have stopped a command. */
export const commandStopped = /* @__PURE__ */ new ko.subscribable<readonly ValidationError[]>()

/** @internal */
export const currentErrors = () => read(current, 'errors') as readonly ValidationError[]

export function showErrors(errors: readonly ValidationError[]): void {
  if (errors.length + current.errors.length > 0) store(current, 'errors', errors)
}

/** Changes the errors of one field, and leaves the others on show. */
export function changeErrorsAt(
  field: Field,
  change: (errors: ValidationError[]) => readonly ValidationError[],
): void {
  const own = current.errors.filter((error) => isAt(error, field))
  const next = change(own)
  const isSame = next.length === own.length && next.every((it, i) => it.message === own[i]!.message)
  if (!isSame) showErrors([...current.errors.filter((error) => !own.includes(error)), ...next])
}

/** Replaces the errors on show and, if there are any, ends the running command. */
export function stopWith(errors: readonly ValidationError[]): void {
  showErrors(errors)
  if (errors.length === 0) return
  commandStopped.notifySubscribers(errors)
  throw new Invalid()
}

/** Gives the function that forgets the errors. It spares text that is typed in between. */
export function prepareToForgetErrors(): () => void {
  const inputs = [...unreadableInputs]
  return () => {
    for (const input of inputs) if (unreadableInputs.has(input)) input.reset()
    showErrors([])
  }
}

export function forgetErrorsIn(values: unknown[], places: readonly (Field | undefined)[]): void {
  const isInside = coveredBy(values, places)
  showErrors(current.errors.filter((error) => !isInside(error) && !isFromCall(error)))
}

/** An argument that came from no field leaves its errors on the viewmodel as a whole. */
const isFromCall = ({ owner, key }: ValidationError) => owner === page.state && key === undefined

/** When a corrected input's error leaves the page. Validation on blur waits for a click to end. */
export const withdrawal = { schedule: (withdraw: () => void) => withdraw() }

/** Gives the function to call when the text is readable again. */
export function reportUnreadable(input: UnreadableInput): () => void {
  unreadableInputs.add(input)
  return () => {
    unreadableInputs.delete(input)
    withdrawal.schedule(() => showErrors(current.errors.filter((error) => error !== input.error)))
  }
}

export const unreadableIn = (
  values: unknown[],
  places: readonly (Field | undefined)[] = [],
): ValidationError[] =>
  unreadableInputs.size === 0
    ? []
    : [...unreadableInputs].map(({ error }) => error).filter(coveredBy(values, places))

/** The messages for one field. Pass `isShown: false` if the user will see no sign of them. */
export function errorsOf(field: Field, { isShown = true } = {}): string[] {
  return messagesOf(
    currentErrors().filter((error) => isAt(error, field)),
    isShown,
  )
}

/** @internal */
export function messagesOf(errors: readonly ValidationError[], isShown = true): string[] {
  for (const error of errors) error.isShown ||= isShown
  return [...new Set(errors.map(({ message }) => message))]
}

export const isAt = (error: ValidationError, [owner, key]: Field): boolean =>
  error.key === undefined
    ? error.owner === valueAt(owner, key)
    : error.owner === owner && `${error.key}` === `${key}`

function coveredBy(values: unknown[], places: readonly (Field | undefined)[]) {
  const owners = containersIn(values)
  return (error: ValidationError) =>
    owners.has(error.owner) || places.some((place) => place && isAt(error, place))
}

/** @internal */
export function containersIn(value: unknown, found = new Set<unknown>()): Set<unknown> {
  if (isContainer(value)) {
    found.add(watch(value))
    for (const child of childrenOf(value)) containersIn(child, found)
  }
  return found
}
