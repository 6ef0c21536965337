import { defineBinding, type Bound } from '../binding.js'

export const styles = /* @__PURE__ */ defineBinding<{ value: Bound<string | null> }>(
  (element, { value }, scope) => {
    scope.watch(() => (element.style.cssText = value(scope) ?? ''))
  },
)
