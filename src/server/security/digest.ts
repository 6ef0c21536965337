import { createHash } from 'node:crypto'

/** The SHA-256 of a text, or its first characters. It is safe in a URL and in a header. */
export const digestOf = (text: string, length?: number): string =>
  createHash('sha256').update(text).digest('base64url').slice(0, length)
