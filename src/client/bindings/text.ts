import { contentBinding, type Bound } from '../binding.js'
import { Content, isElement, isText } from '../view/content.js'

export const text = /* @__PURE__ */ contentBinding<{ text: Bound<string> }>(
  (target, { text }, scope) => {
    if (isElement(target)) return scope.watch(() => showIn(target, text(scope)))
    const content = new Content(target)
    scope.watch(() => rewrite(content, text(scope)))
  },
)

/** A text node that script has touched gets a wrapper object, so only a change touches one. */
function showIn(element: Element, value: string): void {
  const shown = element.textContent
  if (shown === value) return
  if (shown) rewrite(new Content(element), value)
  else element.textContent = value
}

function rewrite(content: Content, value: string): void {
  const { first, end } = content
  if (isText(first) && first.nextSibling === end) {
    // Rewriting the same text would drop the user's selection.
    if (first.data !== value) first.data = value
  } else {
    content.clear()
    if (value) content.parent.insertBefore(document.createTextNode(value), end)
  }
}
