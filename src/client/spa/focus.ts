import { addressedElement } from './entries.js'
import { PLACEHOLDER } from './served.js'

/** Tells a screen reader of the new page, and lets Tab go on from its start. */
export function focusContent(): void {
  const candidates = ['[autofocus]', 'h1', ''].flatMap((selector) => [
    ...document.querySelectorAll<HTMLElement>(`${PLACEHOLDER} ${selector}`),
  ])
  // A hidden element refuses the focus.
  for (const element of [addressedElement() ?? [], candidates].flat()) if (focus(element)) return
}

function focus(element: HTMLElement): boolean {
  const needsIndex = element.tabIndex < 0 && !element.hasAttribute('tabindex')
  if (needsIndex) element.tabIndex = -1
  element.focus({ preventScroll: true })

  const hasFocus = element === document.activeElement
  if (!needsIndex) return hasFocus
  const restore = () => element.removeAttribute('tabindex')
  if (hasFocus) element.addEventListener('blur', restore, { once: true })
  else restore()
  return hasFocus
}
