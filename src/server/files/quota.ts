import { formatSize } from '../../common/files.js'
import { Refusal } from '../pipeline/refusals.js'
import type { Shelf } from './shelf.js'

export const MAX_FILES_PER_VISITOR = 1000

/** What even an empty file takes of a disk, with its details. */
const FILE_OVERHEAD = 8 * 1024

/** Counting every file again waits until this share of their number, or of the room, has changed. */
const RECOUNT_SHARE = 0.01

interface Tally {
  bytes: number
  files: number
}

/** Counts more against the limits, or throws the refusal. */
export type Charge = (bytes: number, files?: number) => void

const spaceFor = ({ bytes, files }: Tally): number => bytes + files * FILE_OVERHEAD

const sum = (sizes: readonly number[]): Tally => ({
  bytes: sizes.reduce((total, size) => total + size, 0),
  files: sizes.length,
})

/** Bounds what one visitor has stored and, since a new cookie makes a new visitor, what all have. */
export class Quota {
  /** A visitor's simultaneous uploads share one tally. Between uploads, the store is the record. */
  readonly #uploading = new Map<string, { tally: Promise<Tally>; requests: number }>()
  #total = 0
  /** What may happen before the next count. */
  #slack = { bytes: 0, checks: 0 }

  constructor(
    private readonly shelf: Shelf<object>,
    private readonly limits: { readonly uploadBytes: number; readonly totalUploadBytes: number },
  ) {}

  /** What `upload` charged is given back if it fails. */
  async during<Result>(
    owner: string,
    upload: (charge: Charge) => Promise<Result>,
  ): Promise<Result> {
    await this.#recountIfDue()
    const shared = this.#uploading.get(owner) ?? { tally: this.#measure(owner), requests: 0 }
    this.#uploading.set(owner, shared)
    shared.requests++
    try {
      return await this.#charging(await shared.tally, upload)
    } finally {
      if (--shared.requests === 0) this.#uploading.delete(owner)
    }
  }

  /** For an upload that is stored. Only the store knows what other processes took meanwhile. */
  async confirm(owner: string): Promise<void> {
    await this.#recountIfDue()
    this.#verify(await this.#measure(owner))
  }

  noteDeleted(bytes: number): void {
    this.#total -= spaceFor({ bytes, files: 1 })
  }

  /** Corrects the total for what has expired, and for what other processes have stored. */
  async recount(): Promise<void> {
    const all = sum(await this.shelf.sweep())
    this.#total = spaceFor(all)
    this.#slack = {
      bytes: this.limits.totalUploadBytes * RECOUNT_SHARE,
      checks: all.files * RECOUNT_SHARE,
    }
  }

  async #recountIfDue(): Promise<void> {
    if (--this.#slack.checks < 0 || this.#slack.bytes < 0) await this.recount()
  }

  async #measure(owner: string): Promise<Tally> {
    return sum((await this.shelf.list(owner)).map(({ bytes }) => bytes))
  }

  async #charging<Result>(tally: Tally, upload: (charge: Charge) => Promise<Result>) {
    const charged: Tally = { bytes: 0, files: 0 }
    const count = (bytes: number, files: number) => {
      for (const each of [tally, charged]) {
        each.bytes += bytes
        each.files += files
      }
      this.#total += spaceFor({ bytes, files })
    }
    try {
      return await upload((bytes, files = 0) => {
        count(bytes, files)
        this.#slack.bytes -= bytes
        this.#verify(tally)
      })
    } catch (error) {
      count(-charged.bytes, -charged.files)
      throw error
    }
  }

  #verify(tally: Tally): void {
    const problem = this.#problemWith(tally)
    if (problem) throw new Refusal('too_large', problem)
  }

  #problemWith({ bytes, files }: Tally): string | undefined {
    const { uploadBytes, totalUploadBytes } = this.limits
    if (bytes > uploadBytes) {
      return `You can have at most ${formatSize(uploadBytes)} of uploads waiting to be saved.`
    }
    if (files > MAX_FILES_PER_VISITOR) {
      return `You can have at most ${MAX_FILES_PER_VISITOR} files waiting to be saved.`
    }
    if (this.#total > totalUploadBytes) {
      return 'The server has no room for uploads. Try again later.'
    }
    return undefined
  }
}
