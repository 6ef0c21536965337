import {
  defineBinding,
  writeField,
  type Bound,
  type BoundCommand,
  type BoundField,
} from '../../client/index.js'

interface Options {
  readonly field?: BoundField
  /** Without it, the page's own script opens the dialog. */
  readonly isOpen?: Bound<boolean>
  /** What the field holds once the user has closed the dialog. */
  readonly closed?: false | null
  readonly closesOnBackdrop?: Bound<boolean>
  readonly onClose?: BoundCommand
}

export const modalDialog = /* @__PURE__ */ defineBinding<Options, HTMLDialogElement>(
  (dialog, { field, isOpen, closed, closesOnBackdrop, onClose }, scope) => {
    let isRemoved = false
    function show(): void {
      if (!isOpen || isRemoved || isOpen(scope) === dialog.open) return
      if (dialog.open) dialog.close()
      else if (dialog.isConnected) dialog.showModal()
    }

    // The server's `open` shows it without a script, but only `showModal` makes it modal.
    if (isOpen) dialog.removeAttribute('open')
    scope.watch(() => {
      isOpen?.(scope)
      // By then its content is there to take the focus, and a new row is in the page.
      queueMicrotask(show)
    })

    dialog.addEventListener('close', (event) => {
      // The event comes late: the state may have closed it, or opened it again since.
      if (isRemoved || dialog.open || isOpen?.(scope) === false) return
      if (field) writeField(field(scope), closed, { isInput: false })
      void onClose?.(scope, event)
    })
    if (closesOnBackdrop) onBackdropClick(dialog, () => closesOnBackdrop(scope) && dialog.close())

    scope.onDispose(() => {
      isRemoved = true
      // Only closing gives the focus back.
      if (dialog.open) dialog.close()
    })
  },
)

/** A selection that is dragged out of the dialog ends on the backdrop too, so both ends count. */
function onBackdropClick(dialog: HTMLDialogElement, action: () => void): void {
  function isOutside({ target, clientX: x, clientY: y }: MouseEvent): boolean {
    const { left, right, top, bottom } = dialog.getBoundingClientRect()
    return target === dialog && (x < left || x > right || y < top || y > bottom)
  }
  let beganOutside = false
  dialog.addEventListener('mousedown', (event) => (beganOutside = isOutside(event)))
  dialog.addEventListener('click', (event) => beganOutside && isOutside(event) && action())
}
