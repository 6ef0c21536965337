import { defineBinding, type BoundCommand } from '../binding.js'

/** A click on a row's button is not also a click on the row. Other listeners still hear it. */
const handlers = new WeakMap<Event, Element>()

export const event = /* @__PURE__ */ defineBinding<
  { name: string; command?: BoundCommand },
  Element
>((element, { name, command }, scope) => {
  element.addEventListener(name, (event) => {
    if (wouldLeavePage(event, element)) event.preventDefault()
    // Removing a focused input raises `change` and `blur` on it.
    if (!command || scope.isDisposed || (handlers.get(event) ?? element) !== element) return
    // A click on a RouteLink is that link's alone.
    const link = name === 'click' && (event.target as Element).closest('a[data-spa]')
    if (link && !link.contains(element)) return
    handlers.set(event, element)
    if (!element.hasAttribute('disabled') && !willRepeat(event, element)) void command(scope, event)
  })
})

/** A click on a label comes again as a click on its input. */
function willRepeat({ type, target }: Event, element: Element): boolean {
  const input = type === 'click' && (target as Element).closest('label')?.control
  const isInteractive = () =>
    (target as Element).closest('a[href], button, input, select, textarea')
  return Boolean(
    input && element.contains(input) && !input.matches(':disabled') && !isInteractive(),
  )
}

function wouldLeavePage({ type }: Event, element: Element): boolean {
  if (type !== 'click') return type === 'submit'
  return element.matches('a[href="#"], :is(button, input)[type=submit], button:not([type])')
}
