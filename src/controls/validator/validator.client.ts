import { defineBinding, errorsOf, type Bound, type BoundField } from '../../client/index.js'
import { classSwitch, setHidden } from '../shared/appearance.client.js'

interface Options {
  readonly field: BoundField
  readonly cssClass?: Bound<string | null>
  readonly hides?: boolean
  readonly setsTitle?: boolean
  readonly showsText?: boolean
}

/** The inputs that name this element in their `aria-describedby`. */
const describedBy = (element: Element): Element[] =>
  element.id
    ? [...(element.getRootNode() as Element).querySelectorAll('[aria-describedby]')].filter((it) =>
        it.getAttribute('aria-describedby')!.split(' ').includes(element.id),
      )
    : []

export const validator = /* @__PURE__ */ defineBinding<Options>(
  (element, { field, cssClass, hides, setsTitle, showsText }, scope) => {
    const { title } = element
    const isInput = element.matches('input, textarea, select')
    const isVisible = Boolean(cssClass ?? (hides || setsTitle || showsText))
    if (showsText && !isInput) element.setAttribute('aria-live', 'polite')

    let wasInvalid = false
    const setClasses = classSwitch(element)
    scope.watch(() => {
      const messages = errorsOf(field(scope), { isShown: isVisible })
      const isInvalid = messages.length > 0
      const message = messages.join(' ')
      setClasses(isInvalid && cssClass?.(scope))
      if (hides) setHidden(element, !isInvalid)
      if (setsTitle) element.title = message || title
      if (showsText && !isInput) element.textContent = messages.join('\n')
      if (isInput || isInvalid !== wasInvalid) {
        for (const input of isInput ? [element] : describedBy(element))
          input.ariaInvalid = isInvalid ? 'true' : null
      }
      wasInvalid = isInvalid
    })
  },
)
