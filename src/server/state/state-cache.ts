import { LRUCache } from 'lru-cache'
import type { SharedStates } from '../backplane/backplane.js'
import { randomId } from '../security/random-id.js'
import { Snapshot } from './snapshot.js'

/** What the cache spends on an entry besides its key and its state. */
const ENTRY_BYTES = 200

/**
 * The last state of each open page. The browser owns the state: this copy only lets it send a diff,
 * so any entry may be lost. An entry never changes, so a process can trust its own copy and ask the
 * others only for what it lacks.
 */
export class StateCache {
  readonly #entries: LRUCache<string, Snapshot>

  constructor(
    private readonly maxBytes: number,
    private readonly shared?: SharedStates,
  ) {
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ bytes }, key) => bytes + 2 * key.length + ENTRY_BYTES,
    })
  }

  /** Gives the id under which this owner, and nobody else, can have it back. */
  add(owner: string, state: Snapshot): string {
    const id = randomId()
    this.#entries.set(owner + id, state)
    this.shared?.add(owner + id, state.json, this.maxBytes)
    return id
  }

  get(owner: string, id: string): Snapshot | undefined | Promise<Snapshot | undefined> {
    const own = this.#entries.get(owner + id)
    if (own || !this.shared) return own
    return this.shared
      .get(owner + id)
      .then((json) => (json === undefined ? undefined : Snapshot.ofText(json)))
  }

  delete(owner: string, id: string): void {
    this.#entries.delete(owner + id)
    this.shared?.delete(owner + id)
  }
}
