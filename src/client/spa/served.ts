/** The master's nodes as the server rendered them, which tells its changes from those of scripts. */
import { PLACEHOLDER_MARK } from '../../common/spa.js'
import { isOpening } from '../view/content.js'

interface Served {
  /** Only nodes of one kind can stand for each other. */
  readonly kind: string
  readonly attributes: ReadonlyMap<string, string>
  /** Absent if it holds a binding or a placeholder. */
  readonly html?: string
}

export const PLACEHOLDER = `[${PLACEHOLDER_MARK}]`
const CHANGING = `${PLACEHOLDER}, [data-bind]`

export const served = new WeakMap<Node, Served>()

export const isPlaceholder = (node: Node): boolean =>
  node instanceof Element && node.matches(PLACEHOLDER)

export const isClosing = (node: Node): boolean => node instanceof Comment && node.data === '/ko'

/** Call it before anything has been bound. */
export function remember(node: Node): void {
  if (node instanceof Text) return
  served.set(node, describe(node))
  if (!isPlaceholder(node)) node.childNodes.forEach(remember)
}

function describe(node: Node): Served {
  if (!(node instanceof Element)) {
    return { kind: isOpening(node) ? 'ko' : isClosing(node) ? '/ko' : '!', attributes: new Map() }
  }
  const attributes = new Map([...node.attributes].map(({ name, value }) => [name, value]))
  const html = node.matches(CHANGING) || node.querySelector(CHANGING) ? undefined : node.outerHTML
  const kind = [
    node.nodeName,
    attributes.get('id'),
    attributes.get('type'),
    node.querySelector(PLACEHOLDER)?.id,
    // These act when they arrive, and not when they change.
    node.matches('script, style, link, template') && node.outerHTML,
  ]
  return { kind: kind.join(), attributes, html: html?.includes('<!--ko') ? undefined : html }
}
