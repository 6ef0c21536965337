// `instanceof` takes several times as long on a DOM node.
export const isElement = (node: Node): node is Element => node.nodeType === 1
export const isText = (node: Node | null): node is Text => node?.nodeType === 3
const isComment = (node: Node): node is Comment => node.nodeType === 8

export const isOpening = (node: Node): node is Comment =>
  isComment(node) && (node.data === 'ko' || node.data.startsWith('ko '))

export function closingOf(opening: Comment): Comment | null {
  let depth = 0
  for (let node: Node | null = opening; node; node = node.nextSibling) {
    if (isOpening(node)) depth++
    else if (isComment(node) && node.data === '/ko' && --depth === 0) return node
  }
  return null
}

/** The nodes that a binding owns: an element's children, or those between a pair of comments. */
export class Content {
  /** What comes after them. */
  readonly end: Node | null
  readonly #target: Element | Comment

  constructor(target: Element | Comment) {
    this.#target = target
    this.end = isComment(target) ? closingOf(target) : null
  }

  get parent(): Node {
    return this.end ? this.end.parentNode! : this.#target
  }

  /** The same as `end` if there are none. */
  get first(): ChildNode | null {
    return this.end ? this.#target.nextSibling : this.#target.firstChild
  }

  clear(): void {
    if (!this.end) this.#target.textContent = ''
    else while (this.first !== this.end) this.first!.remove()
  }
}
