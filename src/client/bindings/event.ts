import { defineBinding, type BoundCommand } from '../binding.js'

/** A click on a row's button is not also a click on the row. Other listeners still hear it. */
const handled = new WeakSet<Event>()

export const event = /* @__PURE__ */ defineBinding<
  { name: string; command?: BoundCommand },
  Element
>((element, { name, command }, scope) => {
  element.addEventListener(name, (event) => {
    if (wouldLeavePage(event, element)) event.preventDefault()
    if (!command || handled.has(event)) return
    handled.add(event)
    if (!element.hasAttribute('disabled')) command(scope, event)
  })
})

function wouldLeavePage({ type }: Event, element: Element): boolean {
  if (type !== 'click') return type === 'submit'
  return element.matches('a[href="#"], :is(button, input)[type=submit], button:not([type])')
}
