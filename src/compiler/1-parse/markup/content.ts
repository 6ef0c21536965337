import { missingTagName, unclosedElement } from '../../diagnostics/syntax.js'
import type { Binding, Text, Verbatim } from '../markup-tree.js'
import { readBinding } from './bindings.js'
import type { Scanner } from './scanner.js'
import { readSection, skipServerComment } from './sections.js'
import { readTag, type EndTag, type StartTag } from './tags.js'

export type Piece = StartTag | EndTag | Text | Verbatim | Binding

const rawTextEnds = new Map(
  ['script', 'style', 'dot:inlinescript', 'dot:htmlliteral'].map((name) => [
    name,
    new RegExp(`</${name}(?![^\\s/>])`, 'gi'),
  ]),
)

const textEnd = /<(?!\s)|\{\{/g

/** Cuts the rest of the file into tags, text and bindings, not yet nested. */
export function readContent(scanner: Scanner): Piece[] {
  const pieces: Piece[] = []
  while (!scanner.isDone) {
    if (skipServerComment(scanner)) continue
    const piece = readPiece(scanner)
    pieces.push(piece)
    const rawText = piece.kind === 'startTag' && readRawText(scanner, piece)
    if (rawText) pieces.push(rawText)
  }
  return pieces
}

function readPiece(scanner: Scanner): Piece {
  if (scanner.sees('{{')) return readBinding(scanner, 'text')
  if (!scanner.sees(/<(?!\s)/y)) return readText(scanner, textEnd)
  return readTag(scanner) ?? readSection(scanner) ?? readStrayBracket(scanner)
}

function readText(scanner: Scanner, end: RegExp): Text {
  const start = scanner.position
  return { kind: 'text', html: scanner.readUntil(end), span: scanner.spanFrom(start) }
}

function readRawText(scanner: Scanner, tag: StartTag): Text | undefined {
  const end = rawTextEnds.get(tag.name.toLowerCase())
  if (!end || tag.ending === '/>' || scanner.isDone) return undefined
  const text = readText(scanner, end)
  if (scanner.isDone) scanner.runOut(tag.nameSpan, unclosedElement(tag.name))
  return text.html ? text : undefined
}

function readStrayBracket(scanner: Scanner): Text {
  const start = scanner.position
  const opener = scanner.read(/<+\/?(?=[^\p{L}_/!]|$)|<\/?/uy)
  const span = scanner.spanFrom(start)
  scanner.report(span, missingTagName(opener))
  return { kind: 'text', html: opener.replaceAll('<', '&lt;'), span }
}
