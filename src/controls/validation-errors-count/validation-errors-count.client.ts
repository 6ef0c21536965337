import { defineBinding, errorsWithin, type Bound } from '../../client/index.js'
import { setHidden } from '../hidden.client.js'
import { countText, type CountFormat } from './count-text.js'

interface Options {
  readonly target?: Bound<unknown>
  readonly includesChildren: boolean
  readonly includesTarget: boolean
  readonly hides?: boolean
  readonly cssClass?: Bound<string | null>
  readonly format?: Bound<CountFormat>
}

export const errorsCount = /* @__PURE__ */ defineBinding<Options>(
  (element, { target, hides, cssClass, format, ...options }, scope) => {
    let classNames: string[] = []
    scope.watch(() => {
      const within = target ? target(scope) : scope.root
      const { length } = errorsWithin(within, { ...options, keepsRepeats: true })
      const text = countText(length, format?.(scope))
      if (element.textContent !== text) element.textContent = text
      for (const name of classNames) element.classList.remove(name)
      classNames = (length > 0 && cssClass?.(scope)?.match(/\S+/g)) || []
      for (const name of classNames) element.classList.add(name)
      if (hides) setHidden(element, length === 0)
    })
  },
)
