import {
  behaviorsOf,
  blockSource,
  ownsContent,
  type Behavior,
  type BlockSource,
} from '../registry.js'
import { closingOf, isOpening } from './content.js'

/** One node of a template. Text is left out: it is never bound, and the page may have none there. */
interface Step {
  readonly nodeName: string
  readonly behaviors?: readonly Behavior[]
  /** Absent if nothing inside is bound. */
  readonly children?: readonly Step[]
}

/** One copy of a block in the DOM, and the nodes in it that are to be bound. */
export interface Instance {
  readonly first: ChildNode
  readonly last: ChildNode
  readonly targets: readonly (readonly [Node, readonly Behavior[]])[]
}

const blocks = new WeakMap<BlockSource, Block>()

/**
 * The content of a list's row or of a condition. Its template is searched for bindings once; every
 * copy, cloned or rendered by the server, is then bound by position and needs no `data-bind`.
 */
export class Block {
  static withId(id: number): Block {
    const source = blockSource(id)
    if (!blocks.has(source)) blocks.set(source, new Block(source))
    return blocks.get(source)!
  }

  readonly #template = document.createDocumentFragment()
  readonly #steps: readonly Step[]

  private constructor({ html, isSvg }: BlockSource) {
    const holder = Object.assign(document.createElement('template'), { innerHTML: html })
    this.#template.append(...(isSvg ? holder.content.firstChild! : holder.content).childNodes)
    this.#steps = stepsOf(this.#template)
  }

  /** The copy is in a fragment of its own. */
  create(): Instance {
    return this.adopt(this.#template.cloneNode(true).firstChild, null)!
  }

  /** Gives nothing if the nodes from `first` on are not what the template has. */
  adopt(first: ChildNode | null, end: Node | null): Instance | undefined {
    const targets: [Node, readonly Behavior[]][] = []
    let last = follow(this.#steps, first, end, targets)
    if (!first || !last) return undefined
    while (last.nextSibling instanceof Text) last = last.nextSibling
    return { first, last, targets }
  }
}

function stepsOf(parent: Node): Step[] {
  const steps: Step[] = []
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node instanceof Text) continue
    const behaviors = behaviorsOf(node)
    const children = behaviors && ownsContent(behaviors) ? [] : stepsOf(node)
    const hasBindings = children.some(({ behaviors, children }) => behaviors ?? children)
    steps.push({
      nodeName: node.nodeName,
      behaviors,
      children: hasBindings ? children : undefined,
    })
    if (node instanceof Element) node.removeAttribute('data-bind')
    if (isOpening(node)) node = closingOf(node)!
  }
  return steps
}

/** Collects the bound nodes, children first, and gives the node that the last step matched. */
function follow(
  steps: readonly Step[],
  node: ChildNode | null,
  end: Node | null,
  targets: [Node, readonly Behavior[]][],
): ChildNode | null {
  let last: ChildNode | null = null
  for (const { nodeName, behaviors, children } of steps) {
    while (node instanceof Text) node = node.nextSibling
    if (!node || node === end || node.nodeName !== nodeName) return null
    if (children && !follow(children, node.firstChild, null, targets)) return null
    if (behaviors) targets.push([node, behaviors])
    last = isOpening(node) ? closingOf(node) : node
    node = last && last.nextSibling
  }
  return last
}
