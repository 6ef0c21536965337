import { defineBinding, errorsWithin, type Bound } from '../../client/index.js'
import { setHidden } from '../hidden.client.js'

interface Options {
  readonly target?: Bound<unknown>
  readonly includesChildren: boolean
  readonly includesTarget: boolean
  readonly hides?: boolean
}

export const summary = /* @__PURE__ */ defineBinding<Options>(
  (list, { target, hides, ...options }, scope) => {
    scope.watch(() => {
      const messages = errorsWithin(target ? target(scope) : scope.root, options)
      const item = (textContent: string) =>
        Object.assign(document.createElement('li'), { textContent })
      list.replaceChildren(...messages.map(item))
      if (hides) setHidden(list, messages.length === 0)
    })
  },
)
