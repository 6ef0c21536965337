import { randomBytes } from 'node:crypto'
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { log } from '../log.js'

/** Anyone can test guesses at a secret against a page's token, as fast as their machine can hash. */
const LEAST_LENGTH = 32

let hasWarned = false

const split = (list = ''): string[] => list.split(',').flatMap((secret) => secret.trim() || [])

/** Newest first: from `DOTWIRE_SECRET`, or else from a file that is made on first use. */
export function loadSecrets(root: string): string[] {
  const configured = split(process.env['DOTWIRE_SECRET'])
  if (configured.some(({ length }) => length < LEAST_LENGTH)) warnOfShortSecret()
  if (configured.length > 0) return configured

  const file = join(root, 'data', 'secret')
  if (!existsSync(file)) createSecret(file)
  const stored = split(readFileSync(file, 'utf8'))
  if (stored.length === 0) throw new Error(`${file} is empty. Delete it, or set DOTWIRE_SECRET.`)
  return stored
}

/** It is not refused, since a short secret has to stay in the list while it is rotated out. */
function warnOfShortSecret(): void {
  if (hasWarned) return
  hasWarned = true
  log().warn(
    `DOTWIRE_SECRET has a secret of under ${LEAST_LENGTH} characters, which may be guessed. ` +
      'Make one with `openssl rand -base64 32`.',
  )
}

/** The file appears whole or not at all, so processes that start together agree on one secret. */
function createSecret(file: string): void {
  const draft = `${file}.${randomBytes(6).toString('hex')}`
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600 })
    linkSync(draft, file)
  } catch (cause) {
    if (!existsSync(file)) throw new Error(`Cannot write ${file}. Set DOTWIRE_SECRET.`, { cause })
  } finally {
    if (existsSync(draft)) rmSync(draft)
  }
}
