import { CLAIM_SECONDS, type Backplane, type Claims, type RateLimiter } from '../backplane.js'
import { RedisBroker } from './broker.js'
import { Driver } from './driver.js'
import { Link } from './link.js'
import { prefixesOf, type Prefixes } from './prefixes.js'
import { script } from './script.js'
import { RedisStates } from './states.js'

interface Settings {
  readonly url: string
  readonly root: string
  readonly secrets: readonly string[]
}

/** Whatever Redis cannot answer, `local` does. */
export async function redisBackplane(
  local: Backplane,
  { url, root, secrets }: Settings,
): Promise<Backplane> {
  const driver = new Driver(url, root)
  const prefixes = prefixesOf(root, secrets, driver.database)
  const link = new Link(driver)
  const broker = new RedisBroker(local, link, prefixes)
  await link.open()
  return {
    node: local.node,
    broker,
    rates: redisRates(local.rates, link, prefixes),
    claims: redisClaims(local.claims, link, prefixes),
    states: new RedisStates(link, prefixes[0]),
    async close() {
      await link.close()
      await local.close()
    },
  }
}

const countUse = script(`
local uses = redis.call('INCR', KEYS[1])
if uses == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
return uses`)

const refundUse = script(`
if tonumber(redis.call('GET', KEYS[1]) or 0) > 0 then return redis.call('DECR', KEYS[1]) end
return 0`)

const redisRates = (local: RateLimiter, link: Link, [prefix]: Prefixes): RateLimiter => ({
  async admits(key, limit, windowMs) {
    const uses = await link.ask(countUse([`${prefix}rate:${key}`], Math.ceil(windowMs)))
    return typeof uses === 'number' ? uses <= limit : local.admits(key, limit, windowMs)
  },
  async refund(key) {
    const uses = await link.ask(refundUse([`${prefix}rate:${key}`]))
    if (typeof uses !== 'number') await local.refund(key)
  },
})

/** Made in both places, so that it outlives either a process or Redis, and under every secret. */
const redisClaims = (local: Claims, link: Link, prefixes: Prefixes): Claims => ({
  async claim(key) {
    const shared = prefixes.map((prefix) =>
      link.ask((redis) => redis.set(`${prefix}claim:${key}`, 1, 'EX', CLAIM_SECONDS, 'NX')),
    )
    // Redis answers null to a key that it has already.
    return (await local.claim(key)) && !(await Promise.all(shared)).includes(null)
  },
})
