import { defineBinding, errorsWithin, type Bound } from '../../client/index.js'
import { classSwitch, setHidden } from '../shared/appearance.client.js'
import type { ErrorTarget } from '../shared/error-target.js'
import { countText, type CountFormat } from './count-text.js'

interface Options extends ErrorTarget {
  readonly cssClass?: Bound<string | null>
  readonly format?: Bound<CountFormat>
}

export const errorsCount = /* @__PURE__ */ defineBinding<Options>(
  (element, { target, hides, cssClass, format, ...options }, scope) => {
    const setClasses = classSwitch(element)
    scope.watch(() => {
      const within = target ? target(scope) : scope.root
      const { length } = errorsWithin(within, { ...options, keepsRepeats: true })
      const text = countText(length, format?.(scope))
      if (element.textContent !== text) element.textContent = text
      setClasses(length > 0 && cssClass?.(scope))
      if (hides) setHidden(element, length === 0)
    })
  },
)
