/**
 * Knockout finds a binding's names through `with`, which a module may not use. So each name that
 * the expression does not declare itself is looked up by a call: `total()` becomes
 * `$holderOf("total").total()`.
 */
import type { AnyNode, Pattern } from 'acorn'
import { literal } from '../../code/code.js'
import { verbatim } from '../../code/origins.js'
import type { WrittenBinding } from './parse-bindings.js'

export const LOOKUP = '$holderOf'

/** Knockout's `$element`, and what must not be shadowed by a member. */
const FIXED = ['$element', 'undefined']

export function withLookups({ source, shift, expression }: WrittenBinding): string {
  const insertions: [offset: number, text: string][] = []

  function visit(node: AnyNode, parent: AnyNode | undefined, declared: readonly string[]): void {
    if (node.type === 'Identifier') {
      if (declared.includes(node.name)) return
      const isOptional = parent?.type === 'UnaryExpression' && parent.operator === 'typeof'
      insertions.push([node.start, `${LOOKUP}(${literal(node.name)}${isOptional ? ', 1' : ''}).`])
      return
    }
    if (node.type === 'Property' && node.shorthand)
      insertions.push([node.start, `${source.slice(node.key.start, node.key.end)}: `])
    // Otherwise `new` would apply to the lookup.
    if (node.type === 'NewExpression') insertions.push([node.callee.start, '('])
    const inner = [...declared, ...namesDeclaredBy(node)]
    for (const child of childrenOf(node)) visit(child, node, inner)
    if (node.type === 'NewExpression') insertions.push([node.callee.end, ')'])
  }
  visit(expression, undefined, FIXED)

  let text = ''
  let position = expression.start
  const upTo = (end: number) => verbatim(source.slice(position, end), shift + position)
  for (const [offset, insertion] of insertions.sort(([a], [b]) => a - b)) {
    text += upTo(offset) + insertion
    position = offset
  }
  return text + upTo(expression.end)
}

/** Without the identifiers that are mere labels, or names of members. */
function childrenOf(node: AnyNode): AnyNode[] {
  if (node.type === 'MetaProperty') return []
  const isComputed = 'computed' in node && node.computed
  return Object.entries(node)
    .filter(([key]) => key !== 'label' && (isComputed || (key !== 'key' && key !== 'property')))
    .flatMap(([, value]: [string, unknown]) => value)
    .filter((value): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string')
}

function namesDeclaredBy(node: AnyNode): string[] {
  if ('params' in node) {
    const own = node.type === 'ArrowFunctionExpression' ? [] : ['arguments']
    return [...own, ...[node.id, ...node.params].flatMap(namesIn), ...hoistedFrom(node.body)]
  }
  if (node.type === 'CatchClause') return namesIn(node.param)
  if (node.type === 'ClassExpression') return namesIn(node.id)
  const statements = node.type === 'SwitchStatement' ? node.cases.flatMap(childrenOf) : undefined
  return (statements ?? childrenOf(node)).flatMap((child) => {
    if (child.type === 'VariableDeclaration')
      return child.declarations.flatMap(({ id }) => namesIn(id))
    const isNamed = child.type === 'FunctionDeclaration' || child.type === 'ClassDeclaration'
    return isNamed ? namesIn(child.id) : []
  })
}

function hoistedFrom(node: AnyNode): string[] {
  if ('params' in node) return []
  return node.type === 'VariableDeclaration' && node.kind === 'var'
    ? node.declarations.flatMap(({ id }) => namesIn(id))
    : childrenOf(node).flatMap(hoistedFrom)
}

function namesIn(pattern: Pattern | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn('value' in part ? part.value : part))
    default:
      return []
  }
}
