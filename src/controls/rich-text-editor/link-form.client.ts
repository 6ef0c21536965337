import type { Editor } from '@tiptap/core'
import { isSafeLink } from '../../common/rich-text.js'
import { setHidden } from '../shared/appearance.client.js'

/** What people mean by `example.com`, `example.com:8080` and `ann@example.com`. */
function addressOf(typed: string): string {
  if (/^([/#?.]|[a-z][a-z\d+-]*:)/i.test(typed)) return typed
  return /^[^\s/]+@[^\s/]+$/.test(typed) ? `mailto:${typed}` : `https://${typed}`
}

/** The row in which a link's address is typed. Ctrl+K opens it too. */
export function connectLinkForm(form: HTMLElement, editor: Editor, refusal: () => string) {
  const input = form.querySelector('input')!
  const [set, remove] = form.querySelectorAll('button')
  const alert = form.querySelector('[role=alert]')!

  function complain(message: string): void {
    alert.textContent = message
    input.setAttribute('aria-invalid', String(message !== ''))
  }
  function open(): void {
    input.value = (editor.getAttributes('link')['href'] as string | undefined) ?? ''
    setHidden(remove!, !editor.isActive('link'))
    setHidden(form, false)
    input.focus()
    input.select()
  }
  function close(): void {
    complain('')
    setHidden(form, true)
  }
  function finish(): void {
    editor.view.focus()
    close()
  }
  function unlink(): void {
    editor.commands.unsetLink()
    finish()
  }
  function link(): void {
    const text = input.value.trim()
    if (text === '') return unlink()
    const href = addressOf(text)
    if (!isSafeLink(href)) return complain(refusal())
    if (editor.state.selection.empty && !editor.isActive('link'))
      editor.commands.insertContent({
        type: 'text',
        text,
        marks: [{ type: 'link', attrs: { href } }],
      })
    else editor.chain().extendMarkRange('link').setLink({ href }).run()
    finish()
  }

  set!.addEventListener('click', link)
  remove!.addEventListener('click', unlink)
  form.addEventListener('keydown', (event) => {
    const isEnter = event.key === 'Enter' && event.target === input
    if (event.isComposing || (!isEnter && event.key !== 'Escape')) return
    // Otherwise they would submit the form, or close the dialog, that the editor is in.
    event.preventDefault()
    event.stopPropagation()
    if (isEnter) link()
    else finish()
  })
  editor.on('focus', close)
  editor.view.dom.addEventListener('keydown', (event) => {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && event.key === 'k'
    if (!isShortcut || !editor.isEditable) return
    event.preventDefault()
    open()
  })
  return { open, close }
}
