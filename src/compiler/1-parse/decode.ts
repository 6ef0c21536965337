import { isUtf8 } from 'node:buffer'
import { reporter, type Diagnostic, type Problem } from '../diagnostics/diagnostic.js'
import {
  binaryFile,
  damagedEncoding,
  legacyEncoding,
  unsupportedEncoding,
} from '../diagnostics/syntax.js'
import type { SourceFile } from '../source-file.js'

interface Decoded {
  readonly text: string
  readonly fault?: { readonly offset: number; readonly problem: Problem }
}

const byteOrderMark = '\uFEFF'
const replacementCharacter = '\uFFFD'

/**
 * Turns a file's bytes into text with LF line ends and no byte order mark. UTF-8 and UTF-16 are
 * read; anything else gives one error and the nearest text that can be made of it.
 */
export function decodeSource(
  path: string,
  bytes: Uint8Array,
  diagnostics: Diagnostic[],
): SourceFile {
  const { text, fault } = asUtf32(bytes) ?? asUtf16(bytes) ?? asBinary(bytes) ?? asUtf8(bytes)
  const file = { path, text: normalize(text) }
  if (fault) {
    const start = normalize(text.slice(0, fault.offset)).length
    const span = { start, end: Math.min(start + 1, file.text.length) }
    reporter(file, diagnostics)(span, fault.problem)
  }
  return file
}

const normalize = (text: string) => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')

const decode = (encoding: string, bytes: Uint8Array, options?: { stream: boolean }) =>
  new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, options)

const hasControlCharacters = (text: string) => /[^\P{Cc}\s\x7F-\x9F]/u.test(text)

/**
 * Every view has a few ASCII characters in a row, if only `<p>`. Read in the wrong width or byte
 * order, it has none.
 */
const readsAsView = (text: string) =>
  text.startsWith(byteOrderMark) ||
  (/[\t-~]{3}|^[\t-~]+$/.test(text) && !hasControlCharacters(text))

function asUtf32(bytes: Uint8Array): Decoded | undefined {
  if (!bytes.includes(0)) return undefined
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  for (const isLittleEndian of [true, false]) {
    const codePoints = Array.from({ length: Math.floor(bytes.length / 4) }, (_, index) =>
      view.getUint32(index * 4, isLittleEndian),
    )
    if (codePoints.some((codePoint) => codePoint > 0x10ffff)) continue
    const text = codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join('')
    if (!readsAsView(text)) continue
    return { text, fault: { offset: 0, problem: unsupportedEncoding('UTF-32') } }
  }
  return undefined
}

function asUtf16(bytes: Uint8Array): Decoded | undefined {
  for (const encoding of ['utf-16le', 'utf-16be']) {
    const text = decode(encoding, bytes)
    if (!readsAsView(text)) continue
    if (isValid(encoding, bytes)) return { text }
    const offset = text.indexOf(replacementCharacter)
    return { text, fault: { offset, problem: damagedEncoding('UTF-16') } }
  }
  return undefined
}

function isValid(encoding: string, bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}

function asBinary(bytes: Uint8Array): Decoded | undefined {
  if (isUtf8(bytes) && !bytes.includes(0)) return undefined
  const text = decode('utf-8', bytes)
  if (!hasControlCharacters(text)) return undefined
  return { text, fault: { offset: Math.max(text.indexOf('\0'), 0), problem: binaryFile() } }
}

function asUtf8(bytes: Uint8Array): Decoded {
  const text = decode('utf-8', bytes)
  if (isUtf8(bytes)) return { text }

  // Valid bytes survive a round trip, and streaming holds back the sequence that went wrong.
  const firstChange = Buffer.from(text).findIndex((byte, index) => byte !== bytes[index])
  const valid = decode('utf-8', bytes.subarray(0, firstChange), { stream: true })
  const rest = bytes.subarray(Buffer.byteLength(valid))
  return {
    text: valid + decode('windows-1252', rest),
    fault: { offset: valid.length, problem: legacyEncoding(rest[0] ?? 0) },
  }
}
