import { decodeHTML } from 'entities'
import { element, outputs, when, type Output } from '../authoring/output.js'
import { Value } from '../authoring/value.js'
import type { Report } from '../diagnostics/diagnostic.js'
import { invalidNesting, textOnlyElement } from '../diagnostics/view.js'
import type { Span } from '../source-file.js'

const TABLE_CHILDREN: Readonly<Record<string, RegExp>> = {
  table: /^(caption|colgroup|thead|tbody|tfoot|tr|script|style|template)$/,
  thead: /^(tr|script|template)$/,
  tbody: /^(tr|script|template)$/,
  tfoot: /^(tr|script|template)$/,
  tr: /^(td|th|script|template)$/,
  colgroup: /^(col|template)$/,
}
const TABLE_PART = /^(caption|colgroup|col|thead|tbody|tfoot|tr|td|th)$/
const ENDS_PARAGRAPH =
  /^(address|article|aside|blockquote|dd|details|dialog|div|dl|dt|fieldset|figure|footer|form|h[1-6]|header|hr|li|main|nav|ol|p|pre|section|table|ul)$/

const isBlank = (node: Output): boolean => node.kind === 'html' && /^[ \t\n]*$/.test(node.html)

const isText = (node: Output | undefined): boolean => node?.kind === 'html' || node?.kind === 'text'

/**
 * Brings output into the shape that a browser will parse it into, so that the page's DOM and its
 * templates agree: one node per run of text, and no `<tr>` straight inside a `<table>`.
 */
export function tidy(
  nodes: readonly Output[],
  parent: string,
  at: Span,
  report: Report,
  isInRegion = false,
): Output[] {
  let flat = withoutTemplates(nodes)
  if (parent in TABLE_CHILDREN || parent === 'select') flat = flat.filter((node) => !isBlank(node))
  if (parent === 'table' && !isInRegion) flat = withBodies(flat)

  return joinText(flat).map((node) => {
    if (node.kind === 'text' && parent in TABLE_CHILDREN)
      report(node.span ?? at, invalidNesting('this text', parent))
    if (node.kind !== 'html' && node.kind !== 'text' && /^(title|textarea)$/.test(parent))
      report(at, textOnlyElement(parent))

    if (node.kind === 'region') {
      return {
        ...node,
        children: tidy(trimmed(withoutTemplates(node.children)), parent, at, report, true),
      }
    }
    if (node.kind !== 'element') return node

    const tag = node.tag.toLowerCase()
    const span = node.span ?? at
    const children = tidy(node.children, tag, span, report)
    // A browser would move a list's wrapper out of the table, and leave the rows behind.
    const wrapsRows = parent in TABLE_CHILDREN && children.some(({ kind }) => kind === 'region')
    if ((isInRegion || wrapsRows) && !fitsIn(parent, tag))
      report(span, invalidNesting(`<${tag}>`, parent))
    // A block ends a paragraph, and so escapes what is bound on that.
    const isBound = node.attributes.some(({ value }) => value.timing !== 'constant')
    const escaping =
      tag === 'p' && isBound ? children.filter((child) => child.kind === 'element') : []
    for (const child of escaping.filter((child) => ENDS_PARAGRAPH.test(child.tag))) {
      report(child.span ?? span, invalidNesting(`<${child.tag}>`, tag))
    }
    return { ...node, children }
  })
}

const withoutTemplates = (nodes: readonly Output[]): Output[] =>
  nodes.flatMap((node) => {
    if (node.kind === 'element' && node.condition)
      return withoutTemplates(outputs(when(node.condition, { ...node, condition: undefined })))
    return node.kind === 'template' ? withoutTemplates(node.children) : node
  })

const fitsIn = (parent: string, tag: string): boolean =>
  TABLE_CHILDREN[parent]?.test(tag) ??
  !(TABLE_PART.test(tag) || (parent === 'p' && ENDS_PARAGRAPH.test(tag)))

function withBodies(nodes: readonly Output[]): Output[] {
  const holdsRows = (node: Output): boolean =>
    node.kind === 'element'
      ? /^tr$/i.test(node.tag)
      : node.kind === 'region' && withoutTemplates(node.children).some(holdsRows)
  return groupRuns(nodes, holdsRows, (rows) => element('tbody', {}, rows))
}

function joinText(nodes: readonly Output[]): Output[] {
  return groupRuns(
    nodes.filter((node) => node.kind !== 'html' || node.html !== ''),
    isText,
    (run): Output => {
      const bound = run.find((node) => node.kind === 'text')
      if (!bound)
        return {
          kind: 'html',
          html: run.map((node) => (node.kind === 'html' ? node.html : '')).join(''),
        }
      const parts = run.map((node) =>
        node.kind === 'text' ? node.value : node.kind === 'html' ? decodeHTML(node.html) : '',
      )
      return { ...bound, value: Value.join(...parts) }
    },
  )
}

function groupRuns(
  nodes: readonly Output[],
  belongs: (node: Output) => boolean,
  merge: (run: Output[]) => Output,
): Output[] {
  const groups: (Output | Output[])[] = []
  for (const node of nodes) {
    const last = groups.at(-1)
    if (!belongs(node)) groups.push(node)
    else if (Array.isArray(last)) last.push(node)
    else groups.push([node])
  }
  return groups.map((group) => (Array.isArray(group) ? merge(group) : group))
}

/** White space between blocks shows nothing, so a row need not carry it. */
function trimmed(nodes: readonly Output[]): readonly Output[] {
  const content = nodes.filter((node) => !isBlank(node))
  const isBlock = (node: Output) =>
    node.kind === 'element' && (ENDS_PARAGRAPH.test(node.tag) || node.tag === 'option')
  return content.every(isBlock) ? content : nodes
}
