import { defineBinding, type Bound } from '../../client/index.js'

/** A page's link goes, or comes to show another number, once it is followed. The focus follows the page. */
export const keepFocus = /* @__PURE__ */ defineBinding<{ index: Bound<number> }>(
  (list, { index }, scope) => {
    let followed: Element | null = null
    list.addEventListener('click', ({ target }) => {
      followed = (target as Element).closest('[data-page] > a')
    })
    const moveFocus = () => {
      const { activeElement, body } = document
      if (followed && (activeElement === followed || activeElement === body))
        list.querySelector<HTMLElement>('[aria-current]')?.focus({ preventScroll: true })
      followed = null
    }
    scope.watch(() => {
      index(scope)
      // By then the numbers have been brought up to date too.
      if (followed) setTimeout(moveFocus)
    })
  },
)
