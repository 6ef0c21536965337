import {
  defineBinding,
  readField,
  writeField,
  type Bound,
  type BoundCommand,
  type BoundField,
} from '../../client/index.js'
import { markIfInvalid } from '../shared/aria-invalid.client.js'
import type { EmptyValue } from '../shared/empty-value.js'
import { createEditor, htmlOf, showHtml } from './editor.client.js'
import { adoptLabels } from './labels.client.js'
import { connectLinkForm } from './link-form.client.js'
import { connectToolbar } from './toolbar.client.js'

interface Options {
  readonly field: BoundField
  readonly empty: EmptyValue
  readonly isEnabled: Bound<boolean>
  readonly changed?: BoundCommand
  readonly linkRefusal: Bound<string>
}

export const richText = /* @__PURE__ */ defineBinding<Options>(
  (element, { field, empty, isEnabled, changed, linkRefusal }, scope) => {
    const part = (name: string) => element.querySelector<HTMLElement>(`.dotwire-rich-${name}`)
    const [content, toolbar] = [part('content')!, part('toolbar')]
    const editor = createEditor(content)
    const linkForm = connectLinkForm(part('link')!, editor, () => linkRefusal(scope))
    const updateToolbar = toolbar ? connectToolbar(toolbar, editor, linkForm.open) : () => {}
    adoptLabels(content, () => editor.isEditable && editor.view.focus(), scope)
    editor.on('transaction', updateToolbar)
    scope.onDispose(() => editor.destroy())

    /** The field's text as of the document that is shown, and as of the last `Changed`. */
    let known = ''
    let reported = ''
    let knownOwner: unknown
    scope.watch(() => {
      const place = field(scope)
      const html = (readField(place) as string | null | undefined) ?? ''
      if (html === known && place[0] === knownOwner) return
      known = reported = html
      knownOwner = place[0]
      showHtml(editor, html)
      updateToolbar()
    })
    // Each edit is stored at once, so an answer that is under way cannot overwrite it.
    editor.on('update', () => {
      known = htmlOf(editor)
      writeField(field(scope), known || empty)
    })
    element.addEventListener('focusout', (event) => {
      const isInside = element.contains(event.relatedTarget as Node | null)
      if (scope.isDisposed || isInside || known === reported) return
      reported = known
      void changed?.(scope, event)
    })

    scope.watch(() => {
      editor.setEditable(Boolean(isEnabled(scope)), false)
      if (!editor.isEditable) linkForm.close()
      updateToolbar()
    })
    scope.watch(() => markIfInvalid(content, field(scope)))
  },
)
