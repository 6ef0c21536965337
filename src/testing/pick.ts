import { textOf } from './find.js'

const popupOf = (picker: HTMLElement) =>
  picker.ownerDocument.getElementById(picker.getAttribute('aria-controls') ?? '')

/** Does what makes a picker offer this choice: types it, or opens every branch of a tree. */
export function lookFor(picker: HTMLElement, text: string): void {
  if (picker.matches('input')) {
    Object.assign(picker, { value: text })
    picker.dispatchEvent(new picker.ownerDocument.defaultView!.Event('input', { bubbles: true }))
    return
  }
  picker.click()
  const closed = () =>
    popupOf(picker)?.querySelector<HTMLElement>('[aria-expanded=false] > .dotwire-twisty')
  for (let twisty = closed(); twisty; twisty = closed()) twisty.click()
}

/** What a picker offers now. An option's description is no part of its text. */
export const optionsOf = (picker: HTMLElement) =>
  [...(popupOf(picker)?.querySelectorAll<HTMLElement>('[role=option], [role=treeitem]') ?? [])]
    // jsdom cannot open a popover, so its styles hide them all.
    .filter(
      (element) => picker.getAttribute('aria-expanded') === 'true' && !element.closest('[hidden]'),
    )
    .map((element) => ({
      element,
      text: textOf(element, element.querySelector('small') ?? undefined),
    }))
