import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

interface Manifest {
  readonly version: string
  readonly engines: { readonly node: string }
  readonly files: readonly string[]
  readonly peerDependencies: Readonly<Record<string, string>>
}

/** The folder of the copy of Dotwire that is running. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url))

export const OWN_PACKAGE = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'),
) as Manifest

export const VERSION = OWN_PACKAGE.version
