import { defineBinding, type BoundCommand } from '../../client/index.js'

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement

const INPUTS =
  ':is(input, select, textarea):enabled:not([readonly], [type=button], [type=submit], [type=hidden], [type=radio])'

export const filterBar = /* @__PURE__ */ defineBinding<{ apply: BoundCommand }>(
  (bar, { apply }, scope) => {
    let isClearing = false
    /** The text that Enter has applied. Leaving its input still raises a change. */
    const entered = new Map<EventTarget, string>()
    // As a change and not a click, so that it is never dropped for one that is running.
    const load = () => {
      // After a failure, leaving the input tries again, which also keeps its error on show.
      if (!scope.isDisposed) apply(scope, new Event('change')).catch(() => entered.clear())
    }

    bar.addEventListener('change', ({ target }) => {
      const isApplied = entered.get(target!) === (target as Input).value
      entered.delete(target!)
      if (!isClearing && !isApplied) load()
    })
    bar.addEventListener('keydown', (event) => {
      const { key, target: input, isComposing, defaultPrevented } = event
      if (key !== 'Enter' || isComposing || defaultPrevented) return
      if (!(input instanceof HTMLInputElement) || !input.matches(INPUTS)) return
      // It would submit a form around the bar.
      event.preventDefault()
      entered.set(input, input.value)
      load()
    })
    const button = bar.querySelector(':scope > .dotwire-clear-filters')!
    // Leaving an input would apply it, and its error would push the button from under the pointer.
    button.addEventListener('mousedown', (event) => event.preventDefault())
    button.addEventListener('click', () => {
      isClearing = true
      // Through the inputs, so that text which is no value goes too, and the app's own filters stay.
      for (const input of bar.querySelectorAll<Input>(INPUTS)) {
        empty(input)
        for (const type of ['input', 'change'])
          input.dispatchEvent(new Event(type, { bubbles: true }))
      }
      isClearing = false
      load()
    })
  },
)

function empty(input: Input): void {
  if (input instanceof HTMLSelectElement) input.selectedIndex = input.multiple ? -1 : 0
  else if (input instanceof HTMLInputElement && input.type === 'checkbox') input.checked = false
  else input.value = ''
}
