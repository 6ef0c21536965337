import { createHash, randomUUID } from 'node:crypto'
import { Readable } from 'node:stream'
import { json } from 'node:stream/consumers'
import type { IFileStore } from './file-store.js'

const DETAILS = '.json'
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

interface Shelved {
  readonly id: string
  readonly bytes: number
}

/**
 * The files of one kind, each kept for a time under its owner and a generated id. A file is two
 * keys: its content, then its details. Until the second is written, it cannot be found.
 */
export class Shelf<Details extends object> {
  constructor(
    private readonly store: IFileStore,
    private readonly kind: string,
    readonly lifetimeMs: number,
  ) {}

  /** If it fails, nothing stays. */
  async add(owner: string, content: AsyncIterable<Uint8Array>, details: Details): Promise<Shelved> {
    const id = randomUUID()
    const key = this.#prefixOf(owner) + id
    let bytes = 0
    async function* counted() {
      for await (const chunk of content) {
        bytes += chunk.length
        yield chunk
      }
    }
    try {
      await this.store.write(key, counted())
      const record = JSON.stringify({ ...details, id, bytes, stored: Date.now() })
      await this.store.write(key + DETAILS, Readable.from([Buffer.from(record)]))
      return { id, bytes }
    } catch (error) {
      await this.delete(owner, id)
      throw error
    }
  }

  /** The id is user input. Another owner's file is as absent as one that has expired. */
  async find(owner: string, id: string): Promise<(Details & Shelved) | undefined> {
    const record = UUID.test(id) && (await this.store.read(this.#prefixOf(owner) + id + DETAILS))
    if (!record) return undefined
    const found = (await json(record)) as Details & Shelved & { stored: number }
    return this.#hasExpired(found.stored) ? undefined : found
  }

  /** For an id that `add` or `find` gave, as is `delete`. */
  open(owner: string, id: string): Promise<Readable | undefined> {
    return this.store.read(this.#prefixOf(owner) + id)
  }

  async delete(owner: string, id: string): Promise<void> {
    await this.store.delete(this.#prefixOf(owner) + id + DETAILS)
    await this.store.delete(this.#prefixOf(owner) + id)
  }

  /** Newest first. */
  async list(owner: string): Promise<Shelved[]> {
    const prefix = this.#prefixOf(owner)
    return (await this.store.list(prefix))
      .filter(({ key, modified }) => !key.endsWith(DETAILS) && !this.#hasExpired(+modified))
      .sort((a, b) => +b.modified - +a.modified)
      .map(({ key, bytes }) => ({ id: key.slice(prefix.length), bytes }))
  }

  /** Deletes what has expired, half-written files of a crash included. Gives the sizes of the rest. */
  async sweep(): Promise<number[]> {
    const sizes: number[] = []
    for (const { key, bytes, modified } of await this.store.list(`${this.kind}.`)) {
      if (this.#hasExpired(+modified)) await this.store.delete(key)
      else if (!key.endsWith(DETAILS)) sizes.push(bytes)
    }
    return sizes
  }

  #hasExpired(stored: number): boolean {
    return Date.now() - stored > this.lifetimeMs
  }

  #prefixOf(owner: string): string {
    return `${this.kind}.${createHash('sha256').update(owner).digest('hex').slice(0, 32)}.`
  }
}
