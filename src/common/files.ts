/** Marks a POST as an upload, and holds the grant of the control that it comes from. */
export const UPLOAD_HEADER = 'x-dotwire-upload'

/** Added to a page's address, it asks for a file that one of the page's commands returned. */
export const DOWNLOAD_PARAMETER = 'dotwire-download'

/** A file that the server has accepted. Like all unprotected state, it comes back as user input. */
export interface UploadedFile {
  /** What `IUploadedFileStorage` finds it by. */
  fileId: string
  /** The user's name for it, without folders. */
  fileName: string
  /** `formattedText` is in the page's culture, as in `1.5 MB`. */
  fileSize: { bytes: number; formattedText: string }
  /** A refused file joins no collection. These three are for views written for DotVVM. */
  isFileTypeAllowed: boolean
  isMaxSizeExceeded: boolean
  isAllowed: boolean
}

/** The state of a `FileUpload`. */
export class UploadedFilesCollection {
  /** Those that the server has accepted. */
  files: UploadedFile[] = []
  /** From 0 to 100. */
  progress = 0
  /** Whether an upload is under way. */
  isBusy = false
  /** Why the last upload failed. */
  error: string | null = null

  /** Empties the list. The stored files stay until they are deleted or expire. */
  clear(): void {
    this.files = []
    this.progress = 0
    this.error = null
  }
}

/** What one control allows. */
export interface UploadRules {
  readonly allowsMultiple: boolean
  /** Extensions and media types in lower case, as `accept` has them. Without any, all are allowed. */
  readonly types: readonly string[]
  readonly maxBytes?: number
}

/** The browser's way to upload. `onCompleted` may run a command, ahead of those that waited. */
export type Uploader = (upload: {
  readonly files: readonly File[]
  readonly grant: string
  readonly maxBytes?: number
  readonly onProgress: (percent: number) => void
  readonly onFailure: (reason: string) => void
  readonly onSuccess: (files: UploadedFile[]) => void
  readonly onCompleted: () => void
}) => void

/** In the answer to a command: a file for the browser to fetch. */
export interface Download {
  /** Takes the place of the query in the page's address. */
  readonly query: string
  readonly isInline: boolean
}

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB']

export function formatSize(bytes: number, culture = 'en-US'): string {
  const power = UNITS.findLastIndex((_, index) => index === 0 || bytes >= 1024 ** index)
  const amount = (bytes / 1024 ** power).toLocaleString(culture, { maximumFractionDigits: 1 })
  return `${amount} ${UNITS[power]}`
}

export const tooLarge = (fileName: string, maxBytes: number): string =>
  `${fileName} is larger than ${formatSize(maxBytes)}.`
