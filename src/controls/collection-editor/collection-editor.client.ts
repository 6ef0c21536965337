import { defineBinding, type Bound } from '../../client/index.js'

const FOCUSABLE = 'input, select, textarea, button, [contenteditable], [tabindex="0"]'

/** After Add, the focus goes into the new item. After Remove, it goes to the button that took its place. */
export const followItems = /* @__PURE__ */ defineBinding<{ count?: Bound<number | null> }>(
  (frame, { count }, scope) => {
    const all = (selector: string) => [
      ...frame.querySelectorAll<HTMLElement>(`:scope > ${selector}`),
    ]
    const removers = () => all('.dotwire-item > .dotwire-remove')
    let pressed: { button: HTMLElement; index: number } | undefined

    frame.addEventListener(
      'click',
      ({ target }) => {
        const button = [...removers(), ...all('.dotwire-add')].find((it) => it === target)
        pressed = button && { button, index: removers().indexOf(button) }
      },
      { capture: true },
    )

    const follow = () => {
      const { activeElement } = document
      const hasMovedOn = activeElement !== document.body && activeElement !== pressed?.button
      if (pressed && !hasMovedOn) {
        const added = all('.dotwire-item').at(-1)?.querySelectorAll<HTMLElement>(FOCUSABLE) ?? []
        const next = removers()[pressed.index] ?? removers().at(-1) ?? all('.dotwire-add')[0]
        const isUsable = (it: HTMLElement) => !it.matches(':disabled, [hidden], [tabindex="-1"]')
        ;(pressed.index < 0 ? [...added].find(isUsable) : next)?.focus()
      }
      pressed = undefined
    }

    let known: number | null | undefined
    scope.watch(() => {
      const now = count?.(scope)
      // The rows are updated after this, in the same batch.
      if (now !== known) queueMicrotask(follow)
      known = now
    })
  },
)
