import { defineBinding, type Bound } from '../binding.js'

/** As in HTML, `return false` cancels the event. It also keeps the element's command from running. */
export const inlineHandler = /* @__PURE__ */ defineBinding<
  { name: string; run: Bound<(this: Element, event: Event) => unknown> },
  Element
>((element, { name, run }, scope) => {
  element.addEventListener(name, (event) => {
    if (run(scope).call(element, event) !== false) return
    event.preventDefault()
    event.stopImmediatePropagation()
  })
})
