import {
  implicitlyClosedElement,
  unclosedElement,
  unmatchedEndTag,
} from '../../diagnostics/syntax.js'
import type { Piece } from './content.js'
import type { Scanner } from './scanner.js'
import type { EndTag, StartTag } from './tags.js'

const voidElements = new Set(
  'area base br col command embed hr img input keygen link meta param source track wbr'.split(' '),
)

const optionalEndTags = new Set(
  'html head body p dt dd li option thead th tbody tr td tfoot colgroup'.split(' '),
)

export const keyOf = (tag: { readonly name: string }): string => tag.name.toLowerCase()
export const isVoid = (tag: { readonly name: string }): boolean => voidElements.has(keyOf(tag))
export const hasOptionalEnd = (tag: StartTag): boolean => optionalEndTags.has(keyOf(tag))

/** A tag that lacks its `>` has been reported, and may have been meant to close itself. */
const needsNoEnd = (tag: StartTag) => isVoid(tag) || tag.ending === 'missing'

/** Matches each end tag with the nearest open start tag of its name, and reports what is left. */
export function pairTags(pieces: readonly Piece[], scanner: Scanner): Map<EndTag, StartTag> {
  const pairs = new Map<EndTag, StartTag>()
  const open: StartTag[] = []
  // Counting spares an unmatched end tag the search through everything that is open.
  const openCounts = new Map<string, number>()
  const count = (tag: StartTag, change: number) =>
    openCounts.set(keyOf(tag), (openCounts.get(keyOf(tag)) ?? 0) + change)

  function close(endTag: EndTag): void {
    for (let tag = open.pop(); tag; tag = open.pop()) {
      count(tag, -1)
      if (keyOf(tag) === keyOf(endTag)) return void pairs.set(endTag, tag)
      if (needsNoEnd(tag) || hasOptionalEnd(tag)) continue
      scanner.report(tag.nameSpan, implicitlyClosedElement(tag.name, endTag.name))
    }
  }

  for (const piece of pieces) {
    if (piece.kind === 'startTag' && piece.ending !== '/>') {
      open.push(piece)
      count(piece, 1)
    } else if (piece.kind === 'endTag') {
      if (openCounts.get(keyOf(piece))) close(piece)
      else scanner.report(piece.nameSpan, unmatchedEndTag(piece.name))
    }
  }

  if (!scanner.isCutShort) reportStillOpen(open, scanner)
  return pairs
}

/** An optional end tag is missed only on the outermost element, whose end would close the rest. */
function reportStillOpen(open: readonly StartTag[], scanner: Scanner): void {
  for (const [depth, tag] of open.filter((tag) => !needsNoEnd(tag)).entries()) {
    if (depth === 0 || !hasOptionalEnd(tag)) scanner.report(tag.nameSpan, unclosedElement(tag.name))
  }
}
