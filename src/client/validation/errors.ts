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

const current = { errors: [] as readonly ValidationError[] }

/** @internal Tells of the errors that have stopped a command. */
export const commandStopped = /* @__PURE__ */ new ko.subscribable<readonly ValidationError[]>()

/** @internal */
export const currentErrors = () => read(current, 'errors') as readonly ValidationError[]

export function showErrors(errors: readonly ValidationError[]): void {
  if (errors.length + current.errors.length > 0) store(current, 'errors', errors)
}

export const hideError = (error: ValidationError): void =>
  showErrors(current.errors.filter((other) => other !== error))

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

export function forgetErrorsIn(values: unknown[], places: readonly (Field | undefined)[]): void {
  const isInside = coveredBy(values, places)
  showErrors(current.errors.filter((error) => !isInside(error) && !isFromCall(error)))
}

/** An argument that came from no field leaves its errors on the viewmodel as a whole. */
const isFromCall = ({ owner, key }: ValidationError) => owner === page.state && key === undefined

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

/** Tests whether an error is within these values, or at one of these places. */
export function coveredBy(values: unknown[], places: readonly (Field | undefined)[]) {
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
