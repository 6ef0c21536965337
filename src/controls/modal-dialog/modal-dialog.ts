import {
  bind,
  compute,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  prop,
} from '../../compiler/index.js'

const from = (file: string, name: string) =>
  inBrowser(new URL(`./${file}.js`, import.meta.url), name)

/** A native modal `<dialog>`. It takes the focus, closes on Escape, and gives the focus back. */
export const ModalDialog = defineControl({
  props: {
    /** Open unless this is false or null. When the user closes the dialog, it is set to one of those. */
    Open: prop.twoWay('any', { isOneWayWith: 'Close' }),
    /** A click outside the dialog closes it. */
    CloseOnBackdropClick: prop.value('boolean'),
    /** Runs after the user has closed the dialog, and not when the viewmodel has. */
    Close: prop.command(),
    /** What the dialog shows. */
    Content: prop.template({ isContent: true }),
  },
  render({ Open, CloseOnBackdropClick, Close, Content }, context) {
    const isFlag = Open?.kind === 'boolean'
    if (Open && Open.timing !== 'value') {
      const message =
        'Open is changed when the user closes the dialog, so it needs a value binding.'
      context.refuse('Open', message, 'Bind a member: Open={value: isEditing}')
    } else if (Open && !isFlag && Open.empty === 'none' && !/^(error|any)$/.test(Open.kind)) {
      const message = `Open is of type ${Open.typeName}, so the dialog could never close.`
      context.refuse('Open', message, 'Bind a boolean, or a member that may be null.')
    }

    const isOpen = Open && compute(from('is-open', 'isOpen'), 'boolean', Open)
    return element(
      'dialog',
      { open: isOpen && initial(isOpen) },
      bind('modal', from('modal-dialog.client', 'modalDialog'), {
        field: fieldOf(Open),
        isOpen,
        closed: isFlag ? false : Open?.empty === 'undefined' ? undefined : null,
        closesOnBackdrop: CloseOnBackdropClick,
        onClose: Close,
      }),
      Content,
    )
  },
})
