import { randomFillSync } from 'node:crypto'

const ID_BYTES = 15

// Asking the system for each id would cost a tenth of a page's time.
const pool = Buffer.alloc(ID_BYTES * 256)
let used = pool.length

/** 120 random bits, as 20 characters that are safe in a URL and in a cookie. */
export function randomId(): string {
  if (used === pool.length) {
    randomFillSync(pool)
    used = 0
  }
  return pool.toString('base64url', used, (used += ID_BYTES))
}
