import { defineBinding, errorsWithin, findErrorsWithin, messagesOf } from '../../client/index.js'
import { setHidden } from '../shared/appearance.client.js'
import type { ErrorTarget } from '../shared/error-target.js'

function show(list: HTMLElement, messages: readonly string[], hides: boolean | undefined): void {
  const item = (textContent: string) => Object.assign(document.createElement('li'), { textContent })
  list.replaceChildren(...messages.map(item))
  if (hides) setHidden(list, messages.length === 0)
}

export const summary = /* @__PURE__ */ defineBinding<ErrorTarget>(
  (list, { target, hides, ...options }, scope) => {
    scope.watch(() => show(list, errorsWithin(target ? target(scope) : scope.root, options), hides))
  },
)

export const summaryOfUnshown = /* @__PURE__ */ defineBinding<ErrorTarget>(
  (list, { target, hides, ...options }, scope) => {
    const own = new WeakSet<object>()
    scope.watch(() => {
      const errors = findErrorsWithin(target ? target(scope) : scope.root, options)
      // The other controls have their turn in this same batch.
      queueMicrotask(() => {
        for (const error of errors) if (!error.isShown) own.add(error)
        show(list, messagesOf(errors.filter((error) => own.has(error))), hides)
      })
    })
  },
)
