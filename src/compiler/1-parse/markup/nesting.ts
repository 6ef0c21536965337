import { markupTooDeep } from '../../diagnostics/syntax.js'
import type { Element, MarkupNode } from '../markup-tree.js'
import type { Piece } from './content.js'
import { hasOptionalEnd, isVoid, keyOf, pairTags } from './pairing.js'
import type { Scanner } from './scanner.js'
import type { EndTag, StartTag } from './tags.js'

interface OpenElement {
  readonly tag: StartTag
  readonly children: MarkupNode[]
}

const maxDepth = 256

/**
 * Nests the pieces. Tags are paired first, because what `<li>a<li>b` or `<input>a` holds depends on
 * whether an end tag turns up for it later.
 */
export function buildTree(pieces: readonly Piece[], scanner: Scanner): MarkupNode[] {
  const pairs = pairTags(pieces, scanner)
  const paired = new Set(pairs.values())
  const roots: MarkupNode[] = []
  const open: OpenElement[] = []
  let wasTooDeep = false

  // Whatever lies deeper than the limit is left out, since later phases recurse.
  function append(node: MarkupNode): void {
    const siblings = open.at(-1)?.children ?? roots
    if (open.length < maxDepth || node.kind !== 'element') siblings.push(node)
  }

  function closeInnermost(endTag?: EndTag): void {
    const innermost = open.pop()
    if (innermost) append(element(innermost.tag, innermost.children, endTag))
  }

  function start(tag: StartTag): void {
    const parent = open.at(-1)?.tag
    const endsParent = parent && keyOf(parent) === keyOf(tag) && hasOptionalEnd(parent)
    if (endsParent && !paired.has(parent)) closeInnermost()

    if (open.length >= maxDepth && !wasTooDeep) {
      wasTooDeep = true
      scanner.report(tag.nameSpan, markupTooDeep(maxDepth))
    }
    const hasContent = paired.has(tag) || (tag.ending === '>' && !isVoid(tag))
    if (hasContent) open.push({ tag, children: [] })
    else append(element(tag, []))
  }

  function end(tag: EndTag): void {
    const startTag = pairs.get(tag)
    if (!startTag) return append(element(tag, []))
    while (open.at(-1)?.tag !== startTag) closeInnermost()
    closeInnermost(tag)
  }

  for (const piece of pieces) {
    if (piece.kind === 'startTag') start(piece)
    else if (piece.kind === 'endTag') end(piece)
    else append(piece)
  }
  while (open.length > 0) closeInnermost()
  return roots
}

function element(tag: StartTag | EndTag, children: MarkupNode[], endTag?: EndTag): Element {
  const { name, nameSpan } = tag
  const attributes = tag.kind === 'startTag' ? tag.attributes : []
  const span = { start: tag.span.start, end: (endTag ?? children.at(-1) ?? tag).span.end }
  return { kind: 'element', name, nameSpan, attributes, children, span }
}
