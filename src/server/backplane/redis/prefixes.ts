import { createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/** One for each secret, newest first. */
export type Prefixes = readonly [string, ...string[]]

/**
 * What an app's keys and channels start with. Made from the secret, it keeps two apps apart, and
 * staging from production, with nothing to configure. Channels ignore the database, so it is here too.
 */
export function prefixesOf(root: string, secrets: readonly string[], database: number): Prefixes {
  const app = `redis ${database} ${packageName(root)}`
  const [newest, ...older] = secrets.map(
    (secret) => `dotwire:${createHmac('sha256', secret).update(app).digest('hex').slice(0, 12)}:`,
  )
  return [newest!, ...older]
}

/** Apps that are mounted in one process have the same environment, and so the same secret. */
function packageName(root: string): string {
  try {
    return (
      (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { name?: string }).name ?? ''
    )
  } catch {
    return ''
  }
}
