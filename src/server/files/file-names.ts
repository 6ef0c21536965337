import { lookup } from 'mime-types'

const MAX_NAME_LENGTH = 255

/** Control characters, and those that reorder text so that `gnp.exe` reads as `exe.png`. */
const MISLEADING = /[\p{Cc}\p{Bidi_Control}\p{Surrogate}]/gu

/** A name that is fit to show and to offer for saving. A long one keeps its end, and so its type. */
export function cleanFileName(name: string): string {
  const visible = name.replace(MISLEADING, '').replace(/[/\\]/g, '_').trim()
  const short = Array.from(visible).slice(-MAX_NAME_LENGTH).join('')
  return /^\.*$/.test(short) ? 'file' : short
}

/** The type that a client states is ignored: `page.html` must not pass as `image/png`. */
export const mimeTypeOf = (fileName: string): string =>
  (fileName.includes('.') && lookup(fileName)) || 'application/octet-stream'

/** `types` are the entries of an `accept` attribute. */
export function isOfType(fileName: string, types: readonly string[]): boolean {
  const mimeType = mimeTypeOf(fileName)
  const fitting = [mimeType, mimeType.replace(/\/.*/, '/*'), '*/*']
  const fits = (type: string) =>
    type.startsWith('.') ? fileName.toLowerCase().endsWith(type) : fitting.includes(type)
  return types.length === 0 || types.some(fits)
}

/** The name twice, as RFC 6266 advises: in plain ASCII, and percent-encoded in full. */
export function contentDisposition(disposition: string, fileName: string): string {
  const plain = fileName.replace(/[^ -~]|["\\%;]/gu, '_')
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  return `${disposition}; filename="${plain}"; filename*=UTF-8''${encoded}`
}
