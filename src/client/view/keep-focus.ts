import type { Content } from './content.js'

/** Runs what replaces some content, and hands the focus and the caret to the element's successor. */
export function keepingFocus(content: Content, replace: () => void): void {
  const focused = document.activeElement
  const alike = () => elementsIn(content).filter(({ tagName }) => tagName === focused?.tagName)
  const index = alike().indexOf(focused!)
  const { selectionStart, selectionEnd } = (focused ?? {}) as Partial<HTMLInputElement>
  replace()
  if (index < 0) return

  const successor = focused!.id ? alike().find(({ id }) => id === focused!.id) : alike()[index]
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true })
  const input = successor as HTMLInputElement | undefined
  if (selectionStart != null && input?.selectionStart != null)
    input.setSelectionRange(selectionStart, selectionEnd!)
}

function elementsIn({ first, end }: Content): Element[] {
  const elements: Element[] = []
  for (let node = first; node && node !== end; node = node.nextSibling) {
    if (node instanceof Element) elements.push(node, ...node.querySelectorAll('*'))
  }
  return elements
}
