import { defineBinding, errorsOf, type Bound, type BoundField } from '../../client/index.js'
import { setHidden } from '../hidden.client.js'

interface Options {
  readonly field: BoundField
  readonly cssClass?: Bound<string | null>
  readonly hides?: boolean
  readonly setsTitle?: boolean
  readonly showsText?: boolean
}

export const validator = /* @__PURE__ */ defineBinding<Options>(
  (element, { field, cssClass, hides, setsTitle, showsText }, scope) => {
    const { title } = element
    const isInput = element.matches('input, textarea, select')
    const isVisible = Boolean(cssClass ?? (hides || setsTitle || showsText))
    if (showsText && !isInput) element.setAttribute('aria-live', 'polite')

    let classNames: string[] = []
    scope.watch(() => {
      const messages = errorsOf(field(scope), { isShown: isVisible })
      const isInvalid = messages.length > 0
      const message = messages.join(' ')
      for (const name of classNames) element.classList.remove(name)
      classNames = (isInvalid && cssClass?.(scope)?.match(/\S+/g)) || []
      for (const name of classNames) element.classList.add(name)
      if (hides) setHidden(element, !isInvalid)
      if (setsTitle) element.title = message || title
      if (showsText && !isInput) element.textContent = message
      if (isInput) element.ariaInvalid = isInvalid ? 'true' : null
    })
  },
)
