/** What a file or image field holds. Its content is read with `Repository.openFile`. */
export class EntityFile {
  /** Changes whenever the content does. */
  id = ''
  /** Without any folder. */
  fileName = ''
  /** Its media type. An image's is told by its content, and any other by its name. */
  mimeType = ''
  /** The size of its content. */
  bytes = 0
}

/** A file that is being read. */
export interface OpenedFile extends EntityFile {
  /** In chunks, which are read from the database as they are asked for. */
  readonly content: AsyncGenerator<Uint8Array>
}

/** Content to put into a file or image field. A `StoredFile` from an upload fits as it is. */
export type FileContent = { readonly fileName: string } & (
  { readonly content: Uint8Array } | { buffer(): Promise<Uint8Array> }
)

export const isFileContent = (value: unknown): value is FileContent =>
  typeof value === 'object' &&
  value !== null &&
  typeof (value as FileContent).fileName === 'string' &&
  (('content' in value && value.content instanceof Uint8Array) ||
    ('buffer' in value && typeof value.buffer === 'function'))
