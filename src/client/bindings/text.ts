import { contentBinding, type Bound } from '../binding.js'
import { Content } from '../view/content.js'

export const text = /* @__PURE__ */ contentBinding<{ text: Bound<string> }>(
  (target, { text }, scope) => {
    const content = new Content(target)
    scope.watch(() => {
      const value = text(scope)
      const { first, end } = content
      if (first instanceof Text && first.nextSibling === end) {
        // Rewriting the same text would drop the user's selection.
        if (first.data !== value) first.data = value
      } else {
        content.clear()
        if (value) content.parent.insertBefore(document.createTextNode(value), end)
      }
    })
  },
)
