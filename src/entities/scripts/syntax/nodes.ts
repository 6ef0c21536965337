import type { AnyNode, ArrowFunctionExpression, FunctionExpression } from 'acorn'

export type FunctionNode = ArrowFunctionExpression | FunctionExpression

export const isFunction = (node: AnyNode): node is FunctionNode =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression'

const isNode = (value: unknown): value is AnyNode =>
  typeof (value as AnyNode | null)?.type === 'string'

const childrenOf = (node: AnyNode): AnyNode[] => Object.values(node).flat().filter(isNode)

/** Parents come before their children. */
export function walk(node: AnyNode, visit: (node: AnyNode, parent: AnyNode) => void): void {
  for (const child of childrenOf(node)) {
    visit(child, node)
    walk(child, visit)
  }
}

export const parametersOf = ({ params }: FunctionNode): string[] =>
  params.flatMap((parameter) => (parameter.type === 'Identifier' ? parameter.name : []))

/** Whether it uses any of these variables. */
export function mentions(node: AnyNode, names: readonly string[]): boolean {
  if (node.type === 'Identifier') return names.includes(node.name)
  if (node.type === 'MemberExpression' && !node.computed) return mentions(node.object, names)
  if (node.type === 'Property' && !node.computed) return mentions(node.value, names)
  const visible = isFunction(node) ? names.filter((it) => !parametersOf(node).includes(it)) : names
  return childrenOf(node).some((child) => mentions(child, visible))
}

/** What is wrong at a place in a script. */
export class Flaw extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}
