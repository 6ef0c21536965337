import type { Expression, Member, Spread } from '../1-parse/expression-tree.js'
import type { Binding, BindingKind } from '../1-parse/markup-tree.js'
import { parse } from '../1-parse/parse.js'
import type { Span } from '../source-file.js'

/** Copies plain data, passing each object through `change`, children first. */
export function mapTree<Tree>(tree: Tree, change: (node: object) => object): Tree {
  if (typeof tree !== 'object' || tree === null) return tree
  if (Array.isArray(tree)) return tree.map((item: unknown) => mapTree(item, change)) as Tree
  const copy = { ...tree }
  for (const key in copy) copy[key] = mapTree(copy[key], change)
  return change(copy) as Tree
}

/** Types are kept by syntax node, so each use of a tree needs nodes of its own. */
export const copyOf = <Tree>(tree: Tree): Tree => mapTree(tree, (node) => node)

export function nodesIn<Node>(tree: unknown, kinds: readonly string[], found: Node[] = []): Node[] {
  if (typeof tree !== 'object' || tree === null) return found
  if ('kind' in tree && kinds.includes(tree.kind as string)) found.push(tree as Node)
  for (const child of Object.values(tree)) nodesIn(child, kinds, found)
  return found
}

/** A binding that the compiler or a control writes. Its errors belong to `span`. */
export function writtenBinding(text: string, span: Span): Binding & { text: string } {
  const { nodes } = parse({ path: '', text: `{{${text}}}` }, (_, { message }) => {
    throw new Error(`The binding {${text}} has a syntax error: ${message}`)
  })
  const binding = mapTree(nodes[0] as Binding, (node) => ('start' in node ? span : node))
  return { ...binding, text: text.replace(/^\w+:\s*/, '') }
}

/** The text, if the expression is one that is written out. */
export const stringIn = (expression: Expression | Spread | undefined): string | undefined =>
  expression?.kind === 'literal' && typeof expression.value === 'string'
    ? expression.value
    : undefined

export const isCommandKind = (kind: BindingKind | undefined): boolean =>
  kind === 'command' || kind === 'staticCommand' || kind === 'controlCommand'

export const isControlMember = (expression: Expression): expression is Member =>
  expression.kind === 'member' &&
  expression.object.kind === 'name' &&
  expression.object.name === '_control'

/** The `X` of each `_control.X`. */
export const controlMembersIn = (expression: Expression): string[] =>
  nodesIn<Member>(expression, ['member'])
    .filter(isControlMember)
    .map(({ name }) => name)

/** Turns `Title` into `_control.Title`, for `controlProperty` and `controlCommand` bindings. */
export function onControl(expression: Expression, isMember: (name: string) => boolean): Expression {
  const declared = nodesIn<{ name: string }>(expression, ['parameter', 'variable'])
  return mapTree(expression, (node) => {
    const found = node as Expression
    if (found.kind !== 'name' || !isMember(found.name)) return node
    const { name, span } = found
    if (declared.some((local) => local.name === name)) return node
    return { kind: 'member', object: { ...found, name: '_control' }, name, nameSpan: span, span }
  })
}
