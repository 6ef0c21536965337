import type { Field } from '../binding.js'

/** An input whose content may be ahead of the state. Not every change to one raises an event. */
interface BoundInput {
  /** Stores what it shows, if that has yet to reach the state. */
  commit?(): void
  /** Shows the state again, unless the user has edited it. */
  revert(): void
  /** @internal If it is the input of that field: takes the text as if it were typed, and gives true. */
  enter?(field: Field, text: string): boolean
}

export const boundInputs = new Set<BoundInput>()

/** A command acts on what the user sees, including the field that still has the focus. */
export function commitPendingInput(): void {
  for (const input of boundInputs) input.commit?.()
}

/**
 * After Back, a browser refills a freshly loaded page's inputs by position, without a word. Rows may
 * have moved since it saved them, so one item's text would be saved to another.
 */
export function undoFormRestoration(): void {
  const revert = () => boundInputs.forEach((input) => input.revert())
  const [navigation] = performance.getEntriesByType?.('navigation') ?? []
  if ((navigation as PerformanceNavigationTiming | undefined)?.type !== 'back_forward') return
  addEventListener('pageshow', () => setTimeout(revert), { once: true })
}
