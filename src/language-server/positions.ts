import type { Position, Range } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { remembered } from '../common/remembered.js'
import type { SourceFile, Span } from '../compiler/source-file.js'

const BYTE_ORDER_MARK = '\uFEFF'

const indexed = new WeakMap<SourceFile, TextDocument>()

const linesOf = (file: SourceFile): TextDocument =>
  remembered(indexed, file, () => TextDocument.create('', '', 0, file.text))

/**
 * The compiler reads a file without its byte order mark and with plain line ends, so its offsets are
 * not the editor's. Lines and columns are, unless the editor counts the mark.
 */
const shiftOf = (line: number, open: TextDocument | undefined): number =>
  line === 0 && open?.getText().startsWith(BYTE_ORDER_MARK) ? 1 : 0

export function rangeOf(file: SourceFile, span: Span, open?: TextDocument): Range {
  const positionOf = (offset: number): Position => {
    const { line, character } = linesOf(file).positionAt(offset)
    return { line, character: character + shiftOf(line, open) }
  }
  return { start: positionOf(span.start), end: positionOf(span.end) }
}

export const offsetOf = (file: SourceFile, { line, character }: Position, open?: TextDocument) =>
  linesOf(file).offsetAt({ line, character: Math.max(0, character - shiftOf(line, open)) })
