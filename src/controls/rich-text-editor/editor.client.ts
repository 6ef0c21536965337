import { Editor } from '@tiptap/core'
import { DOMParser, type ParseOptions, type Slice } from '@tiptap/pm/model'
import { EditorState, Selection } from '@tiptap/pm/state'
import { StarterKit } from '@tiptap/starter-kit'
import { isSafeLink } from '../../common/rich-text.js'
import { defused, parseInertly, restoreStyles } from './foreign-html.client.js'
import { sanitize } from './sanitize.client.js'

/** Word processors mark bold and italic with styles. */
class PasteParser extends DOMParser {
  override parseSlice(dom: Node, options?: ParseOptions): Slice {
    restoreStyles(dom as Element)
    for (const link of (dom as Element).querySelectorAll('a'))
      for (const name of ['class', 'target', 'title']) link.removeAttribute(name)
    return super.parseSlice(dom, options)
  }
}

/** Takes the element over, and leaves its attributes as they are. */
export function createEditor(content: HTMLElement): Editor {
  const editor = new Editor({
    element: { mount: content },
    // The policy allows no <style> element.
    injectCSS: false,
    extensions: [
      StarterKit.configure({
        // It would change a document that the user has only clicked in.
        trailingNode: false,
        link: {
          openOnClick: false,
          defaultProtocol: 'https',
          isAllowedUri: (href) => isSafeLink(href ?? ''),
          HTMLAttributes: { target: null, rel: null },
        },
      }),
    ],
  })
  const { schema } = editor
  const clipboardParser = new PasteParser(schema, DOMParser.fromSchema(schema).rules)
  // ProseMirror would swallow Escape, which has to close a dialog around the editor.
  const handleDOMEvents = { keydown: (_: unknown, { key }: KeyboardEvent) => key === 'Escape' }
  editor.setOptions({
    editorProps: { clipboardParser, transformPastedHTML: defused, handleDOMEvents },
  })
  return editor
}

export const htmlOf = (editor: Editor): string => sanitize(editor.getHTML())

/** With a new history: Undo must not bring back the text of another record. */
export function showHtml({ schema, state, view }: Editor, html: string): void {
  const source = parseInertly(sanitize(html))
  const doc = DOMParser.fromSchema(schema).parse(source, { preserveWhitespace: true })
  if (doc.eq(state.doc)) return
  const selection = Selection.near(doc.resolve(Math.min(state.selection.head, doc.content.size)))
  view.updateState(EditorState.create({ doc, selection, plugins: state.plugins }))
}
