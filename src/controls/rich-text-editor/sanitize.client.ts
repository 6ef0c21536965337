import {
  admitted,
  DROPPED,
  emptyIfBlank,
  separatesWords,
  SYNONYMS,
} from '../../common/rich-text.js'
import { parseInertly } from './foreign-html.client.js'

/** The browser's counterpart of the server's sanitiser. It builds a new tree of only what is admitted. */
export function sanitize(html: string): string {
  const source = parseInertly(html)
  const clean = source.ownerDocument.createElement('div')
  copy(source, clean, [])
  return emptyIfBlank(clean.innerHTML)
}

function copy(from: ParentNode, to: Element, open: readonly string[]): void {
  for (const node of from.childNodes) {
    if (node.nodeType === Node.TEXT_NODE) to.append(node.nodeValue!)
    // A form's fields can stand in for its properties, whatever their names.
    if (node instanceof HTMLFormElement)
      to.append(Reflect.get(Node.prototype, 'textContent', node)!)
    else if (node instanceof HTMLElement) copyElement(node, to, open)
  }
}

function copyElement(element: HTMLElement, to: Element, open: readonly string[]): void {
  const tag = SYNONYMS.get(element.localName) ?? element.localName
  if (DROPPED.includes(tag)) return
  const given = [...element.attributes].map(({ name, value }) => [name, value] as const)
  const attributes = admitted(tag, Object.fromEntries(given), open)
  if (!attributes) {
    copy(element, to, open)
    if (separatesWords(tag)) to.append(' ')
    return
  }
  const kept = to.appendChild(to.ownerDocument.createElement(tag))
  for (const [name, value] of Object.entries(attributes)) kept.setAttribute(name, value)
  copy(element, kept, [...open, tag])
}
