/** Why bytes are not clean UTF-8 or UTF-16, and where in the text that shows. */
export type EncodingFault = { readonly offset: number } & (
  | { readonly kind: 'utf32' | 'damagedUtf16' | 'binary' }
  | { readonly kind: 'legacy'; readonly byte: number }
)

interface Decoded {
  readonly text: string
  readonly fault?: EncodingFault
}

const byteOrderMark = '\uFEFF'
const replacementCharacter = '\uFFFD'

/**
 * Turns a file's bytes into text with LF line ends and no byte order mark. UTF-8 and UTF-16 are
 * read; anything else gives a fault and the nearest text that can be made of it.
 */
export function decodeText(bytes: Uint8Array): Decoded {
  const { text, fault } = asUtf32(bytes) ?? asUtf16(bytes) ?? asBinary(bytes) ?? asUtf8(bytes)
  return {
    text: normalize(text),
    fault: fault && { ...fault, offset: normalize(text.slice(0, fault.offset)).length },
  }
}

const normalize = (text: string) => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')

const decode = (encoding: string, bytes: Uint8Array, options?: { stream: boolean }) =>
  new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, options)

const encode = (text: string) => new TextEncoder().encode(text)

const hasControlCharacters = (text: string) => /[^\P{Cc}\s\x7F-\x9F]/u.test(text)

/**
 * Markup, code and data have a few ASCII characters in a row, if only `<p>`. Read in the wrong
 * width or byte order, they have none.
 */
const readsAsText = (text: string) =>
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
    if (!readsAsText(text)) continue
    return { text, fault: { offset: 0, kind: 'utf32' } }
  }
  return undefined
}

function asUtf16(bytes: Uint8Array): Decoded | undefined {
  for (const encoding of ['utf-16le', 'utf-16be']) {
    const text = decode(encoding, bytes)
    if (!readsAsText(text)) continue
    if (isValid(encoding, bytes)) return { text }
    const offset = text.indexOf(replacementCharacter)
    return { text, fault: { offset, kind: 'damagedUtf16' } }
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
  if (isValid('utf-8', bytes) && !bytes.includes(0)) return undefined
  const text = decode('utf-8', bytes)
  if (!hasControlCharacters(text)) return undefined
  return { text, fault: { offset: Math.max(text.indexOf('\0'), 0), kind: 'binary' } }
}

function asUtf8(bytes: Uint8Array): Decoded {
  const text = decode('utf-8', bytes)
  if (isValid('utf-8', bytes)) return { text }

  // Valid bytes survive a round trip, and streaming holds back the sequence that went wrong.
  const firstChange = encode(text).findIndex((byte, index) => byte !== bytes[index])
  const valid = decode('utf-8', bytes.subarray(0, firstChange), { stream: true })
  const rest = bytes.subarray(encode(valid).length)
  return {
    text: valid + decode('windows-1252', rest),
    fault: { offset: valid.length, kind: 'legacy', byte: rest[0] ?? 0 },
  }
}
