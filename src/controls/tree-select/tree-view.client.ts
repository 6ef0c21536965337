import { newId } from '../pickers/frame.client.js'
import { withText } from '../pickers/items.client.js'
import { folded } from '../pickers/texts.js'
import { arrowKeysIn } from '../shared/arrow-keys.client.js'
import { ancestorsOf, type TreeNode } from './tree-nodes.client.js'

const TYPING_PAUSE_MS = 700

/** The rows of a tree, and the highlight that the keys move. The focus stays on `control`. */
export class TreeView {
  active: TreeNode | undefined
  #roots: TreeNode[] = []
  #chosen: TreeNode | undefined
  #rows = new Map<TreeNode, HTMLElement>()
  /** By key, so that it outlasts a change of the items. */
  readonly #expanded = new Set<string>()
  #typed = { text: '', at: -Infinity }

  constructor(
    private readonly tree: HTMLElement,
    private readonly control: HTMLElement,
  ) {}

  /** Shows these nodes, opened down to the one that is to be highlighted. */
  show(nodes: TreeNode[], chosen: TreeNode | undefined, active = chosen): void {
    this.#roots = nodes.filter(({ parent }) => !parent)
    this.#chosen = chosen
    this.active = active ?? this.#roots[0]
    for (const { key } of active ? ancestorsOf(active) : []) this.#expanded.add(key)
    this.#render()
  }

  nodeAt(target: Element): TreeNode | undefined {
    return [...this.#rows].find(([, row]) => row.contains(target))?.[0]
  }

  toggle(node: TreeNode): void {
    if (!this.#expanded.delete(node.key)) this.#expanded.add(node.key)
    this.active = node
    this.#render()
  }

  highlight(node: TreeNode | undefined): void {
    const row = node && this.#rows.get(node)
    if (!row) return
    this.tree.querySelector('[data-active]')?.removeAttribute('data-active')
    this.active = node
    row.toggleAttribute('data-active', true)
    this.control.setAttribute('aria-activedescendant', row.id)
    row.scrollIntoView?.({ block: 'nearest' })
  }

  /** Gives whether the key is one of the tree's. */
  press({ key, timeStamp }: KeyboardEvent): boolean {
    const { active } = this
    if (!active) return false
    const shown = [...this.#rows.keys()]
    const index = shown.indexOf(active)
    const isExpanded = active.children.length > 0 && this.#expanded.has(active.key)
    const [outward, inward] = arrowKeysIn(this.tree)
    const isTyping = timeStamp - this.#typed.at < TYPING_PAUSE_MS

    if (key === 'ArrowDown') this.highlight(shown[index + 1])
    else if (key === 'ArrowUp') this.highlight(shown[index - 1])
    else if (key === 'Home') this.highlight(shown[0])
    else if (key === 'End') this.highlight(shown.at(-1))
    else if (key === inward && isExpanded) this.highlight(active.children[0])
    else if (key === outward && !isExpanded) this.highlight(active.parent)
    else if (key === inward || key === outward) this.toggle(active)
    else if (key === '*') this.#expandSiblingsOf(active)
    else if (key.length === 1 && key !== ' ') {
      this.#typed = { text: (isTyping ? this.#typed.text : '') + key, at: timeStamp }
      this.#findTyped([...shown.slice(index), ...shown.slice(0, index)])
    } else return false
    return true
  }

  /** One letter, or the same again, goes on to the next match. A longer text may stay where it is. */
  #findTyped(fromActive: TreeNode[]): void {
    const typed = folded(this.#typed.text)
    const isOneLetter = new Set(typed).size === 1
    const start = isOneLetter ? typed[0]! : typed
    const fits = ({ text }: TreeNode) => folded(text).startsWith(start)
    this.highlight(fromActive.slice(isOneLetter ? 1 : 0).find(fits))
  }

  #expandSiblingsOf({ parent }: TreeNode): void {
    for (const { key } of parent?.children ?? this.#roots) this.#expanded.add(key)
    this.#render()
  }

  #render(): void {
    this.#rows = new Map()
    this.#addRows(this.#roots, 1)
    this.tree.replaceChildren(...this.#rows.values())
    this.tree.hidden = this.#rows.size === 0
    this.highlight(this.active)
  }

  #addRows(siblings: readonly TreeNode[], level: number): void {
    siblings.forEach((node, index) => {
      const row = document.createElement('div')
      const isExpanded = this.#expanded.has(node.key)
      const attributes = {
        id: newId(),
        role: 'treeitem',
        'aria-level': level,
        'aria-posinset': index + 1,
        'aria-setsize': siblings.length,
        'aria-selected': node === this.#chosen,
        ...(node.children.length > 0 && { 'aria-expanded': isExpanded }),
      }
      for (const [name, value] of Object.entries(attributes)) row.setAttribute(name, `${value}`)
      row.style.setProperty('--dotwire-depth', `${level - 1}`)
      const twisty = Object.assign(withText('span', ''), { className: 'dotwire-twisty' })
      row.append(twisty, withText('span', node.text))
      this.#rows.set(node, row)
      if (isExpanded) this.#addRows(node.children, level + 1)
    })
  }
}
