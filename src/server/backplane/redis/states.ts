import { digestOf } from '../../security/digest.js'
import type { SharedStates } from '../backplane.js'
import type { Link } from './link.js'
import { script } from './script.js'

/** A page that has been idle for longer sends its whole state once. */
const LIFETIME_SECONDS = 60 * 60

/** What Redis spends on an entry besides its JSON: the key, its expiry and its place in the index. */
const ENTRY_BYTES = 300

/**
 * Beside the states there is an index of them, oldest first, and the total of their sizes. A member
 * of the index is `<size> <key>`, so that a state which has expired can still be subtracted.
 */
const add = script(`
local state, index, total = KEYS[1], KEYS[2], KEYS[3]
local size, limit = #ARGV[1] + ${ENTRY_BYTES}, tonumber(ARGV[2])
if size > limit then return end
-- Redis may have evicted one of the two.
if redis.call('EXISTS', index, total) == 1 then redis.call('UNLINK', index, total) end

redis.call('SET', state, ARGV[1], 'EX', ${LIFETIME_SECONDS})
local now = redis.call('TIME')
redis.call('ZADD', index, now[1] .. string.format('%06d', now[2]), size .. ' ' .. state)
local used = redis.call('INCRBY', total, size)
while used > limit do
  local bytes, oldest = string.match(redis.call('ZPOPMIN', index)[1], '(%d+) (.+)')
  redis.call('DEL', oldest)
  used = redis.call('DECRBY', total, bytes)
end
redis.call('EXPIRE', index, ${LIFETIME_SECONDS})
redis.call('EXPIRE', total, ${LIFETIME_SECONDS})`)

const remove = script(`
local state, index, total = KEYS[1], KEYS[2], KEYS[3]
local size = redis.call('STRLEN', state) + ${ENTRY_BYTES}
redis.call('DEL', state)
if redis.call('ZREM', index, size .. ' ' .. state) == 1 and redis.call('EXISTS', total) == 1 then
  redis.call('DECRBY', total, size)
end`)

/** No request waits for a write: a postback that overtakes one is only a miss. */
export class RedisStates implements SharedStates {
  readonly #ledger: readonly [index: string, total: string]

  constructor(
    private readonly link: Link,
    private readonly prefix: string,
  ) {
    this.#ledger = [`${prefix}states`, `${prefix}states-bytes`]
  }

  add(key: string, json: string, maxBytes: number): void {
    void this.link.ask(add([this.#nameOf(key), ...this.#ledger], json, maxBytes))
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.link.ask((redis) => redis.get(this.#nameOf(key)))) ?? undefined
  }

  delete(key: string): void {
    void this.link.ask(remove([this.#nameOf(key), ...this.#ledger]))
  }

  /** A key holds the browser's cookie and the page's address, which Redis has no need to see. */
  #nameOf(key: string): string {
    return `${this.prefix}state:${digestOf(key, 22)}`
  }
}
