import { createHash } from 'node:crypto'

/** Twelve characters that are safe in a URL and in a file name. */
export const shortHash = (...parts: unknown[]): string =>
  createHash('sha256')
    .update(JSON.stringify(parts))
    .digest('base64url')
    .replace(/[-_]/g, '')
    .slice(0, 12)
