import { createWriteStream } from 'node:fs'
import { mkdir, open, readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { finished, pipeline } from 'node:stream/promises'

/**
 * Where uploads and returned files wait. Dotwire makes the keys, from letters, digits and `._-`,
 * and sees to owners, limits and expiry. Replace it with `services.addSingleton(IFileStore, Yours)`.
 */
export interface IFileStore {
  /** Rejects with the error of `content` if that fails. Dotwire then deletes the key. */
  write(key: string, content: AsyncIterable<Uint8Array>): Promise<void>
  /** Gives `undefined` for a key that is not there. */
  read(key: string): Promise<Readable | undefined>
  /** A key that is not there is no error. */
  delete(key: string): Promise<void>
  /** Each key that starts with `prefix`. */
  list(prefix: string): Promise<{ key: string; bytes: number; modified: Date }[]>
}

/** The token to register an `IFileStore` under. */
export const IFileStore = Symbol('IFileStore')

/** One file per key, in a folder that is made on first use. */
export class FolderStore implements IFileStore {
  constructor(private readonly folder: string) {}

  async write(key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 })
    const file = createWriteStream(join(this.folder, key), { flags: 'wx', mode: 0o600 })
    try {
      await pipeline(content, file)
    } catch (error) {
      // It may still be opening, and would then appear after it had been deleted.
      await finished(file.destroy()).catch(() => {})
      throw error
    }
  }

  async read(key: string): Promise<Readable | undefined> {
    const file = await open(join(this.folder, key)).catch(unlessMissing)
    return file?.createReadStream()
  }

  delete(key: string): Promise<void> {
    return rm(join(this.folder, key), { force: true })
  }

  async list(prefix: string): ReturnType<IFileStore['list']> {
    const keys = (await readdir(this.folder).catch(unlessMissing)) ?? []
    const entries = keys
      .filter((key) => key.startsWith(prefix))
      .map(async (key) => {
        const stats = await stat(join(this.folder, key)).catch(unlessMissing)
        return stats ? [{ key, bytes: stats.size, modified: stats.mtime }] : []
      })
    return (await Promise.all(entries)).flat()
  }
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error
}
