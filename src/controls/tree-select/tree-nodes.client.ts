import { keyText, type KeyOf } from '../choices/compare.js'
import { itemAt } from '../pickers/items.client.js'

export interface TreeNode {
  readonly key: string
  readonly value: unknown
  readonly text: string
  readonly children: TreeNode[]
  parent?: TreeNode
}

export function ancestorsOf({ parent }: TreeNode): TreeNode[] {
  const ancestors: TreeNode[] = []
  for (; parent; parent = parent.parent) ancestors.push(parent)
  return ancestors
}

/**
 * All the nodes that some hidden items describe, by their nesting or by naming their parents. A
 * node whose parent is missing, or would close a cycle, stays at the top.
 */
export function readNodes(items: Element, keyOf: KeyOf): TreeNode[] {
  const read = [...items.querySelectorAll('div')].map((element) => {
    const { value, text, parent: named } = itemAt(element)
    const node: TreeNode = { key: keyText(value, keyOf), value, text, children: [] }
    return { element, node, named }
  })
  const byElement = new Map<unknown, TreeNode>(read.map(({ element, node }) => [element, node]))
  const byKey = new Map(read.map(({ node }) => [node.key, node]))
  for (const { element, node, named } of read) {
    const parent =
      named == null ? byElement.get(element.parentElement) : byKey.get(keyText(named, null))
    if (!parent || parent === node || ancestorsOf(parent).includes(node)) continue
    node.parent = parent
    parent.children.push(node)
  }
  return read.map(({ node }) => node)
}
