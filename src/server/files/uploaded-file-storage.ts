import type { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import type { TemporaryFiles } from './temporary-files.js'

/** An upload as the server recorded it, whatever the state says of it. */
export interface StoredFile {
  /** The user's choice, without folders and control characters. It is text, and no safe path. */
  readonly fileName: string
  /** What the name's extension stands for. The content may be anything. */
  readonly mimeType: string
  /** As the server counted them. */
  readonly bytes: number
  /** The content. It rejects if the file has since expired or been deleted. */
  stream(): Promise<Readable>
  /** The same, all in memory. */
  buffer(): Promise<Buffer>
}

/** The uploads of the current request's visitor. Have it injected. */
export interface IUploadedFileStorage {
  /** `undefined` if the file has expired, was deleted, or never was this visitor's. */
  getFile(fileId: string): Promise<StoredFile | undefined>
  /** Does nothing where `getFile` would find nothing. */
  deleteFile(fileId: string): Promise<void>
}

/** The token by which an `IUploadedFileStorage` is injected. */
export const IUploadedFileStorage = Symbol('IUploadedFileStorage')

export class UploadedFileStorage implements IUploadedFileStorage {
  constructor(
    private readonly files: TemporaryFiles,
    private readonly owner: () => string,
  ) {}

  async getFile(fileId: string): Promise<StoredFile | undefined> {
    const { uploads } = this.files
    const owner = this.owner()
    const found = await uploads.find(owner, fileId)
    if (!found) return undefined

    const stream = async () => {
      const content = await uploads.open(owner, fileId)
      if (content) return content
      throw new Error(`The upload ${fileId} was deleted, or expired, before it was read.`)
    }
    const { fileName, mimeType, bytes } = found
    return { fileName, mimeType, bytes, stream, buffer: async () => buffer(await stream()) }
  }

  async deleteFile(fileId: string): Promise<void> {
    const { uploads, quota } = this.files
    const found = await uploads.find(this.owner(), fileId)
    if (!found) return
    await uploads.delete(this.owner(), fileId)
    quota.noteDeleted(found.bytes)
  }
}
