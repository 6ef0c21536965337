/** Inputs with typed text that has yet to reach the state, each by the function that stores it. */
export const pendingInputs = new Set<() => void>()

/** A command acts on what the user sees, including the field that still has the focus. */
export function commitPendingInput(): void {
  for (const commit of pendingInputs) commit()
}
