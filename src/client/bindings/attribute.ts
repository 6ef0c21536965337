import { defineBinding, type Bound } from '../binding.js'

export const attribute = /* @__PURE__ */ defineBinding<
  { name: string; value: Bound<string | null> },
  Element
>((element, { name, value }, scope) => {
  scope.watch(() => {
    const text = value(scope)
    // Setting `src` to what it is would load it again.
    if (text === element.getAttribute(name)) return
    if (text === null) element.removeAttribute(name)
    else element.setAttribute(name, text)

    // Once the user has touched an input, these attributes no longer decide what it shows.
    if (!(element instanceof HTMLInputElement)) return
    if (name === 'value') element.value = text ?? ''
    if (name === 'checked') element.checked = text !== null
  })
})
