import { remembered } from '../../common/remembered.js'
import {
  behaviorsOf,
  blockSource,
  ownsContent,
  type Behavior,
  type BlockSource,
} from '../registry.js'
import { closingOf, isElement, isOpening, isText } from './content.js'
import { applyBehaviors } from './provider.js'
import type { Scope } from './scope.js'

/** One node of a template. Text is left out: it is never bound, and the page may have none there. */
interface Step {
  readonly nodeName: string
  readonly isBound: boolean
  /** Absent if nothing inside is bound. */
  readonly children?: readonly Step[]
}

/** One copy of a block in the DOM, and the nodes in it that are to be bound. */
export interface Instance {
  readonly first: ChildNode
  readonly last: ChildNode
  readonly targets: readonly Node[]
}

const blocks = new WeakMap<BlockSource, Block>()

/**
 * The content of a list's row or of a condition. Its template is searched for bindings once; every
 * copy, cloned or rendered by the server, is then bound by position and needs no `data-bind`.
 */
export class Block {
  static withId(id: number): Block {
    const source = blockSource(id)
    return remembered(blocks, source, () => new Block(source))
  }

  /** A lone element needs no fragment around it. */
  readonly #template: Node
  readonly #steps: readonly Step[]
  /** Of each of a copy's targets. */
  readonly #behaviors: (readonly Behavior[])[] = []

  private constructor({ html, isSvg }: BlockSource) {
    const holder = Object.assign(document.createElement('template'), { innerHTML: html })
    const nodes = document.createDocumentFragment()
    nodes.append(...(isSvg ? holder.content.firstChild! : holder.content).childNodes)
    this.#steps = stepsOf(nodes, this.#behaviors)
    this.#template = (nodes.childNodes.length === 1 && nodes.firstElementChild) || nodes
  }

  /** The copy is outside the document. */
  create(): Instance {
    const copy = this.#template.cloneNode(true)
    return this.adopt(isElement(copy) ? copy : copy.firstChild, null)!
  }

  /** Gives nothing if the nodes from `first` on are not what the template has. */
  adopt(first: ChildNode | null, end: Node | null): Instance | undefined {
    const targets: Node[] = []
    let last = follow(this.#steps, first, end, targets)
    if (!first || !last) return undefined
    while (isText(last.nextSibling)) last = last.nextSibling
    return { first, last, targets }
  }

  bind({ targets }: Instance, scope: Scope): void {
    for (let index = 0; index < targets.length; index++)
      applyBehaviors(targets[index]!, this.#behaviors[index]!, scope)
  }
}

/** Adds the behaviors to `found` in the order in which `follow` collects their nodes. */
function stepsOf(parent: Node, found: (readonly Behavior[])[]): Step[] {
  const steps: Step[] = []
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (isText(node)) continue
    const behaviors = behaviorsOf(node)
    const children = behaviors && ownsContent(behaviors) ? [] : stepsOf(node, found)
    const hasBindings = children.some(({ isBound, children }) => isBound || children)
    steps.push({
      nodeName: node.nodeName,
      isBound: behaviors !== undefined,
      children: hasBindings ? children : undefined,
    })
    if (behaviors) found.push(behaviors)
    if (isElement(node)) node.removeAttribute('data-bind')
    if (isOpening(node)) node = closingOf(node)!
  }
  return steps
}

/** Collects the bound nodes, children first, and gives the node that the last step matched. */
function follow(
  steps: readonly Step[],
  first: ChildNode | null,
  end: Node | null,
  targets: Node[],
): ChildNode | null {
  let last: ChildNode | null = null
  for (let index = 0; index < steps.length; index++) {
    const { nodeName, isBound, children } = steps[index]!
    let node: ChildNode | null = last ? last.nextSibling : first
    for (; node && node.nodeName !== nodeName; node = node.nextSibling)
      if (!isText(node)) return null
    if (!node || node === end) return null
    if (children && !follow(children, node.firstChild, null, targets)) return null
    if (isBound) targets.push(node)
    last = nodeName === '#comment' && isOpening(node) ? closingOf(node) : node
    if (!last) return null
  }
  return last
}
