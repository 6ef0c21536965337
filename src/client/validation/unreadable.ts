import type { Field } from '../binding.js'
import { coveredBy, hideError, showErrors, type ValidationError } from './errors.js'

/** An input whose text is no value of its field's type. The state still holds the old value. */
interface UnreadableInput {
  readonly error: ValidationError
  /** Shows the state's value again. */
  reset(): void
}

const unreadableInputs = new Set<UnreadableInput>()

/** When a corrected input's error leaves the page. Validation on blur waits for a click to end. */
export const withdrawal = { schedule: (withdraw: () => void) => withdraw() }

/** Gives the function to call when the text is readable again. */
export function reportUnreadable(input: UnreadableInput): () => void {
  unreadableInputs.add(input)
  return () => {
    unreadableInputs.delete(input)
    withdrawal.schedule(() => hideError(input.error))
  }
}

export const unreadableIn = (
  values: unknown[],
  places: readonly (Field | undefined)[] = [],
): ValidationError[] =>
  unreadableInputs.size === 0
    ? []
    : [...unreadableInputs].map(({ error }) => error).filter(coveredBy(values, places))

/** Gives the function that forgets the errors. It spares text that is typed in between. */
export function prepareToForgetErrors(): () => void {
  const inputs = [...unreadableInputs]
  return () => {
    for (const input of inputs) if (unreadableInputs.has(input)) input.reset()
    showErrors([])
  }
}
