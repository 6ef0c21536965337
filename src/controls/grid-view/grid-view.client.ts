import { defineBinding, type Bound } from '../../client/index.js'

/** A row is replaced when its editing starts or ends, and the focus would be lost with it. */
export const keepFocusInRow = /* @__PURE__ */ defineBinding<{ editRowId: Bound<unknown> }>(
  (body, { editRowId }, scope) => {
    let focused: Element | undefined
    /** The comment before the focused row, which stays. An item's edit row comes after its plain one. */
    let anchor: ChildNode | null = null
    body.addEventListener('focusin', ({ target }) => {
      focused = target as Element
      anchor = [...body.children].find((row) => row.contains(focused!)) ?? null
      while (anchor instanceof Element) anchor = anchor.previousSibling
    })

    const moveFocus = (isEditing: boolean) => {
      if (focused?.isConnected !== false || document.activeElement !== document.body) return
      const { previousElementSibling, nextElementSibling } = (anchor ?? {}) as Partial<Comment>
      const row = isEditing ? nextElementSibling : previousElementSibling
      const editor =
        isEditing && row?.querySelector<HTMLElement>(':is(input, select, textarea):enabled')
      if (editor) return editor.focus()
      // Not one of its buttons: the Enter that saved may still be down.
      row?.setAttribute('tabindex', '-1')
      ;(row as HTMLElement | undefined)?.focus()
    }
    scope.watch(() => {
      const isEditing = editRowId(scope) != null
      if (focused) setTimeout(moveFocus, 0, isEditing)
    })
  },
)
