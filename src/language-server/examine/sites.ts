import type { Expression } from '../../compiler/1-parse/expression-tree.js'
import type { BoundBinding } from '../../compiler/2-resolve/view-tree.js'
import { siteOf } from '../../compiler/3-check/lower/lower-binding.js'
import { lowerExpression } from '../../compiler/3-check/lower/lower-expression.js'
import type { Round, Site } from '../../compiler/3-check/lower/lowering.js'

/** A node of a binding, with the locals that the compiler has there. */
export interface Placed {
  readonly node: Expression
  /** The nearest node around it, which may be an entry or a variable too. */
  readonly parent?: { readonly kind: string; readonly span: Expression['span'] }
  readonly site: Site
}

/** Lowers a binding once more, only to see where each of its parts stands. */
export function partsOf(binding: BoundBinding, round: Round): Placed[] {
  const sites = new Map<object, Site>()
  const lower: Site['lower'] = (expression, site) => {
    sites.set(expression, site)
    return lowerExpression(expression, site)
  }
  const whole = { ...siteOf(binding, round), lower }
  lower(binding.expression, whole)

  const parts: Placed[] = []
  const visit = (tree: unknown, outer: Site, parent?: Placed['parent']): void => {
    if (typeof tree !== 'object' || tree === null) return
    const site = sites.get(tree) ?? outer
    const node = 'kind' in tree ? (tree as Expression) : undefined
    if (node) parts.push({ node, parent, site })
    for (const child of Object.values(tree)) visit(child, site, node ?? parent)
  }
  visit(binding.expression, whole)
  return parts
}
