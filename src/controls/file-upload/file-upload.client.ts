import { defineBinding } from '../../client/index.js'
import { connectUpload, type UploadOptions } from './upload.client.js'

export const fileUpload = /* @__PURE__ */ defineBinding<UploadOptions>(
  (element, options, scope) => {
    const button = element.querySelector('a')!
    openOnPress(button, element.querySelector('input')!)
    connectUpload(element, options, scope, {
      onStart() {
        const hadFocus = document.activeElement === button
        return () => hadFocus && queueMicrotask(() => refocus(button))
      },
    })
  },
)

function openOnPress(button: HTMLElement, input: HTMLInputElement): void {
  const open = (event: Event) => {
    event.preventDefault()
    input.click()
  }
  button.addEventListener('click', open)
  button.addEventListener('keydown', (event) => event.key === ' ' && open(event))
  // To the elements around it, the user has clicked once.
  input.addEventListener('click', (event) => event.stopPropagation())
}

/** Hiding the button took its focus. It gets that back, unless the user has moved on. */
function refocus(button: HTMLElement): void {
  if (document.activeElement === document.body) button.focus({ preventScroll: true })
}
