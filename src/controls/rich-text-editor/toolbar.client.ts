import type { ChainedCommands, Editor } from '@tiptap/core'
import { arrowKeysIn } from '../shared/arrow-keys.client.js'
import type { ToolName } from './tools.js'

interface Tool {
  readonly run: (chain: ChainedCommands) => ChainedCommands
  /** For a button that stays pressed: the mark or node that it stands for. */
  readonly active?: readonly [name: string, attributes?: object]
}

const heading = (level: 1 | 2 | 3): Tool => ({
  run: (chain) => chain.toggleHeading({ level }),
  active: ['heading', { level }],
})

const TOOLS: Record<ToolName, Tool> = {
  bold: { run: (chain) => chain.toggleBold(), active: ['bold'] },
  italic: { run: (chain) => chain.toggleItalic(), active: ['italic'] },
  underline: { run: (chain) => chain.toggleUnderline(), active: ['underline'] },
  strike: { run: (chain) => chain.toggleStrike(), active: ['strike'] },
  code: { run: (chain) => chain.toggleCode(), active: ['code'] },
  heading1: heading(1),
  heading2: heading(2),
  heading3: heading(3),
  bulletList: { run: (chain) => chain.toggleBulletList(), active: ['bulletList'] },
  orderedList: { run: (chain) => chain.toggleOrderedList(), active: ['orderedList'] },
  blockquote: { run: (chain) => chain.toggleBlockquote(), active: ['blockquote'] },
  codeBlock: { run: (chain) => chain.toggleCodeBlock(), active: ['codeBlock'] },
  horizontalRule: { run: (chain) => chain.setHorizontalRule() },
  link: { run: (chain) => chain, active: ['link'] },
  undo: { run: (chain) => chain.undo() },
  redo: { run: (chain) => chain.redo() },
}

/** Makes the buttons work, as one stop for Tab. Gives a function that brings them up to date. */
export function connectToolbar(
  toolbar: HTMLElement,
  editor: Editor,
  editLink: () => void,
): () => void {
  const buttons = [...toolbar.querySelectorAll('button')]
  const nameOf = (button: HTMLElement) => button.dataset['tool'] as ToolName

  for (const [index, button] of buttons.entries()) {
    button.addEventListener('click', () => {
      if (nameOf(button) === 'link') return editLink()
      TOOLS[nameOf(button)].run(editor.chain()).run()
      editor.view.focus()
    })
    button.addEventListener('focus', () => {
      for (const other of buttons) other.tabIndex = other === button ? 0 : -1
    })
    button.addEventListener('keydown', (event) => {
      const [back, forth] = arrowKeysIn(toolbar)
      const next = { [back]: index - 1, [forth]: index + 1, Home: 0, End: -1 }[event.key]
      if (next === undefined) return
      event.preventDefault()
      buttons.at(next % buttons.length)!.focus()
    })
  }
  // A click leaves the focus, and so the selection, in the text.
  toolbar.addEventListener('mousedown', (event) => event.preventDefault())

  return () => {
    for (const button of buttons) {
      const { run, active } = TOOLS[nameOf(button)]
      button.disabled = !editor.isEditable
      if (active) button.setAttribute('aria-pressed', String(editor.isActive(active[0], active[1])))
      // Unlike `disabled`, this keeps it within reach of the arrow keys.
      else button.setAttribute('aria-disabled', String(!run(editor.can().chain()).run()))
    }
  }
}
