import { loadSecrets } from '../security/secrets.js'
import type { Backplane } from './backplane.js'

/** With `REDIS_URL`, Redis extends `local` to other machines. Without it, none of that is loaded. */
export async function openBackplane(root: string, local: Backplane): Promise<Backplane> {
  const url = process.env['REDIS_URL']
  if (!url) return local
  const { redisBackplane } = await import('./redis/redis-backplane.js')
  return redisBackplane(local, { url, root, secrets: loadSecrets(root) })
}
