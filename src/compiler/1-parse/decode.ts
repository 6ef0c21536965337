import { decodeText, type EncodingFault } from '../../common/decode-text.js'
import { reporter, type Diagnostic, type Problem } from '../diagnostics/diagnostic.js'
import {
  binaryFile,
  damagedEncoding,
  legacyEncoding,
  unsupportedEncoding,
} from '../diagnostics/syntax.js'
import type { SourceFile } from '../source-file.js'

/** As `decodeText`, with its fault as one error. */
export function decodeSource(
  path: string,
  bytes: Uint8Array,
  diagnostics: Diagnostic[],
): SourceFile {
  const { text, fault } = decodeText(bytes)
  const file = { path, text }
  if (fault) {
    const span = { start: fault.offset, end: Math.min(fault.offset + 1, text.length) }
    reporter(file, diagnostics)(span, problemOf(fault))
  }
  return file
}

function problemOf(fault: EncodingFault): Problem {
  if (fault.kind === 'legacy') return legacyEncoding(fault.byte)
  if (fault.kind === 'binary') return binaryFile()
  return fault.kind === 'utf32' ? unsupportedEncoding('UTF-32') : damagedEncoding('UTF-16')
}
