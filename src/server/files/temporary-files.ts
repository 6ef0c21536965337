import { logError } from '../log.js'
import type { IFileStore } from './file-store.js'
import { Quota } from './quota.js'
import type { FileHeading } from './send-file.js'
import { Shelf } from './shelf.js'

export interface FileLimits {
  /**
   * What one visitor's uploads may take until they are deleted or expire, in at most 1,000 files.
   * The default is 1 GB.
   */
  readonly uploadBytes: number
  /** What all visitors' uploads may take, since a new cookie is a new visitor. The default is 10 GB. */
  readonly totalUploadBytes: number
  /** How long an upload is kept. The default is 86,400. */
  readonly uploadSeconds: number
}

export const DEFAULT_FILE_LIMITS: FileLimits = {
  uploadBytes: 1024 ** 3,
  totalUploadBytes: 10 * 1024 ** 3,
  uploadSeconds: 24 * 60 * 60,
}

/** The browser asks for a returned file at once. */
const DOWNLOAD_MS = 5 * 60 * 1000

/** An app's uploads and returned files, and the timer that clears them away. */
export class TemporaryFiles {
  readonly uploads: Shelf<{ fileName: string; mimeType: string }>
  readonly downloads: Shelf<FileHeading>
  readonly quota: Quota
  /** Settles once the leftovers of an earlier run are deleted or counted. */
  readonly ready: Promise<void>
  readonly #timer: NodeJS.Timeout

  constructor(store: IFileStore, limits: FileLimits) {
    this.uploads = new Shelf(store, 'upload', limits.uploadSeconds * 1000)
    this.downloads = new Shelf(store, 'download', DOWNLOAD_MS)
    this.quota = new Quota(this.uploads, limits)
    this.ready = this.#sweep()
    const interval = Math.min(this.uploads.lifetimeMs, DOWNLOAD_MS)
    this.#timer = setInterval(() => void this.#sweep(), interval).unref()
  }

  dispose(): void {
    clearInterval(this.#timer)
  }

  async #sweep(): Promise<void> {
    try {
      await this.quota.recount()
      await this.downloads.sweep()
    } catch (error) {
      logError('Deleting expired files failed', error)
    }
  }
}
