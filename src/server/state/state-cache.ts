import { LRUCache } from 'lru-cache'
import type { SharedStates } from '../backplane/backplane.js'
import { randomId } from '../security/random-id.js'

/** What the cache spends on an entry besides its two strings. */
const ENTRY_BYTES = 200

/**
 * The last state of each open page, as JSON. The browser owns the state: this copy only lets it
 * send a diff, so any entry may be lost. An entry never changes, so a process can trust its own copy
 * and ask the others only for what it lacks.
 */
export class StateCache {
  readonly #entries: LRUCache<string, string>

  constructor(
    private readonly maxBytes: number,
    private readonly shared?: SharedStates,
  ) {
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: (json, key) => 2 * (json.length + key.length) + ENTRY_BYTES,
    })
  }

  /** Gives the id under which this owner, and nobody else, can have it back. */
  add(owner: string, json: string): string {
    const id = randomId()
    this.#entries.set(owner + id, json)
    this.shared?.add(owner + id, json, this.maxBytes)
    return id
  }

  get(owner: string, id: string): string | undefined | Promise<string | undefined> {
    return this.#entries.get(owner + id) ?? this.shared?.get(owner + id)
  }

  delete(owner: string, id: string): void {
    this.#entries.delete(owner + id)
    this.shared?.delete(owner + id)
  }
}
