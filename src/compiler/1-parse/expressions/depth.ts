import { expressionTooDeep } from '../../diagnostics/syntax.js'
import type { Span } from '../../source-file.js'
import { SyntaxFailure } from './tokens.js'

const maxDepth = 250

/**
 * Refuses a tree that later phases could not recurse over. `a + a + a` and `a.b.c` are read in
 * loops, so the limit on nesting never sees how deep they grow.
 */
export function withinDepth<Tree extends { readonly span: Span }>(tree: Tree): Tree {
  if (isDeeperThan(maxDepth, tree)) throw new SyntaxFailure(tree.span, expressionTooDeep())
  return tree
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return depth === 0 || Object.values(value).some((child) => isDeeperThan(depth - 1, child))
}
