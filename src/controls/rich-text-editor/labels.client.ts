import type { Scope } from '../../client/index.js'

let lastId = 0

/** HTML lets a `<label>` name and focus only its own inputs, so this does both for an editable element. */
export function adoptLabels(content: HTMLElement, focus: () => void, scope: Scope): void {
  const isOwn = (label: HTMLLabelElement | null) =>
    label !== null && content.id !== '' && label.htmlFor === content.id
  const focusOnClick = ({ target }: Event) =>
    target instanceof Element && isOwn(target.closest('label')) && focus()
  document.addEventListener('click', focusOnClick)
  scope.onDispose(() => document.removeEventListener('click', focusOnClick))

  // By then a new row is in the page, and has its IDs.
  queueMicrotask(() => {
    if (content.matches('[aria-label], [aria-labelledby]')) return
    const labels = [...document.querySelectorAll('label')].filter(isOwn)
    const ids = labels.map((label) => (label.id ||= `dotwire-rich-label-${++lastId}`))
    if (ids.length > 0) content.setAttribute('aria-labelledby', ids.join(' '))
  })
}
