import { LRUCache } from 'lru-cache'
import { randomId } from '../security/random-id.js'
import {
  CLAIM_SECONDS,
  type Backplane,
  type Broker,
  type Claims,
  type RateLimiter,
} from './backplane.js'

type Listener = (message: string) => void

export class MemoryBroker implements Broker {
  readonly #listeners = new Map<string, Set<Listener>>()

  publish(topic: string, message: string): Promise<void> {
    for (const listener of this.#listeners.get(topic) ?? []) listener(message)
    return Promise.resolve()
  }

  subscribe(topic: string, listener: Listener): Promise<() => void> {
    const listeners = this.#listeners.get(topic) ?? new Set()
    this.#listeners.set(topic, listeners.add(listener))
    return Promise.resolve(() => {
      if (listeners.delete(listener) && listeners.size === 0) this.#listeners.delete(topic)
    })
  }

  onResumed(): void {}
}

/** Forgetting the least recent key only lets that one start afresh. */
const MAX_KEYS = 100_000

export class MemoryRateLimiter implements RateLimiter {
  readonly #windows = new LRUCache<string, { uses: number; endsAt: number }>({
    maxSize: MAX_KEYS,
    sizeCalculation: () => 1,
  })

  admits(key: string, limit: number, windowMs: number): boolean {
    const now = performance.now()
    let window = this.#windows.get(key)
    if (!window || window.endsAt <= now)
      this.#windows.set(key, (window = { uses: 0, endsAt: now + windowMs }))
    return ++window.uses <= limit
  }

  refund(key: string): void {
    const window = this.#windows.get(key)
    if (window && window.uses > 0) window.uses--
  }
}

/** Two sets that take turns, which is far cheaper than a time for each key. */
export class MemoryClaims implements Claims {
  #newer = new Set<string>()
  #older = new Set<string>()
  #turnEndsAt = 0

  claim(key: string): boolean {
    if (this.#newer.has(key) || this.#older.has(key)) return false
    const now = performance.now()
    if (now >= this.#turnEndsAt || this.#newer.size >= MAX_KEYS) {
      this.#older = this.#newer
      this.#newer = new Set()
      this.#turnEndsAt = now + CLAIM_SECONDS * 1000
    }
    this.#newer.add(key)
    return true
  }
}

export const memoryBackplane = (): Backplane => ({
  node: randomId(),
  broker: new MemoryBroker(),
  rates: new MemoryRateLimiter(),
  claims: new MemoryClaims(),
  close: () => Promise.resolve(),
})
