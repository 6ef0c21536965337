import { boundInputs, type Scope } from '../../client/index.js'

/** Keeps a check box or a radio button and the state in step. */
export function checkable(
  input: HTMLInputElement,
  scope: Scope,
  { store, show }: { store: (isChecked: boolean) => void; show: () => void },
): void {
  // The user may have clicked before the script arrived. Other rows are adopted first, and other
  // radio buttons are read before one that is shown can uncheck them.
  const { checked } = input
  if (input.isConnected && checked !== input.defaultChecked) {
    queueMicrotask(() => {
      store(checked)
      scope.watch(show)
    })
  } else {
    scope.watch(show)
  }

  input.addEventListener('change', () => store(input.checked))
  const bound = { revert: show }
  boundInputs.add(bound)
  scope.onDispose(() => boundInputs.delete(bound))
}
