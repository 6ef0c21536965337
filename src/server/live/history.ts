import { LRUCache } from 'lru-cache'

const MAX_TOPICS = 10_000

/** When each topic last had a message, so that a page that missed none need not refresh. */
export class History {
  /** What came before this is not known. */
  #start = Infinity
  readonly #latest = new LRUCache<string, number>({
    max: MAX_TOPICS,
    dispose: (time, _, reason) => {
      if (reason === 'evict') this.#start = Math.max(this.#start, time)
    },
  })

  /** From now on, every message is noted. */
  begin(): void {
    this.#start = Date.now()
  }

  note(topic: string): void {
    this.#latest.set(topic, Date.now())
  }

  isQuietSince(topic: string, time: number): boolean {
    return Math.max(this.#start, this.#latest.peek(topic) ?? 0) < time
  }
}
