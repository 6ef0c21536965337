import { defineBinding, readField, writeField } from '../../client/index.js'
import { isSameChoice } from '../choices/compare.js'
import type { StoreOptions } from '../choices/store.client.js'
import { Frame, newId } from '../pickers/frame.client.js'
import type { EmptyValue } from '../shared/empty-value.js'
import { readNodes } from './tree-nodes.client.js'
import { TreeView } from './tree-view.client.js'

interface Options extends StoreOptions {
  readonly empty: EmptyValue
}

export const treeSelect = /* @__PURE__ */ defineBinding<Options>(
  (root, { field, keyOf, empty }, scope) => {
    const button = root.querySelector('button')!
    const tree = root.querySelector<HTMLElement>('[role=tree]')!
    const items = root.querySelector('.dotwire-tree-items')!
    const frame = new Frame(root, button, scope)
    const view = new TreeView(tree, button)
    tree.id = newId()
    button.setAttribute('aria-haspopup', 'tree')
    button.setAttribute('aria-controls', tree.id)

    const isStored = (value: unknown) =>
      isSameChoice(value, readField(field(scope)), keyOf?.(scope))

    /** While it is open, this keeps the highlight on its item. */
    function open(): void {
      const nodes = readNodes(items, keyOf?.(scope))
      const chosen = nodes.find(({ value }) => isStored(value))
      const active = frame.isOpen ? nodes.find(({ key }) => key === view.active?.key) : undefined
      view.show(nodes, chosen, active)
      frame.name(tree)
      frame.open()
      view.highlight(view.active)
      button.setAttribute('aria-expanded', 'true')
    }

    function close(): void {
      frame.close()
      button.setAttribute('aria-expanded', 'false')
      button.removeAttribute('aria-activedescendant')
    }

    function store(value: unknown): void {
      close()
      if (button.disabled || isStored(value)) return
      writeField(field(scope), value)
      // This is how validation on blur hears of an edit.
      button.dispatchEvent(new Event('input', { bubbles: true }))
      frame.changed()
    }

    function clear(): void {
      button.focus()
      if (empty !== '') store(empty)
    }

    frame.listen(root, 'click', (event) => {
      const target = event.target as Element
      const node = view.nodeAt(target)
      if (button.disabled) return
      if (target.closest('.dotwire-cross')) clear()
      else if (node && target.matches('[aria-expanded] > .dotwire-twisty')) view.toggle(node)
      else if (node) store(node.value)
      else if (!frame.isOpen) open()
      // Enter and Space come as clicks of no pointer.
      else if (event.detail === 0 && view.active) store(view.active.value)
      else if (!frame.popup.contains(target)) close()
    })
    frame.listen(button, 'keydown', (event) => {
      const { key } = event
      if (event.ctrlKey || event.metaKey) return
      if (key === 'Tab') return close()
      if (key === 'Delete' || key === 'Backspace') clear()
      else if (!frame.isOpen && /^Arrow(Down|Up)$/.test(key)) open()
      else {
        if (!frame.isOpen && /^\S$/.test(key)) open()
        if (!frame.isOpen || event.altKey || !view.press(event)) return
      }
      event.preventDefault()
    })
    frame.onEscape(() => frame.isOpen, close)
    frame.onLeave(close)
    frame.observe(items, () => frame.isOpen && open())
  },
)
