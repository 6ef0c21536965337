import {
  readField,
  writeField,
  type Bound,
  type BoundCommand,
  type BoundField,
  type Scope,
} from '../../client/index.js'
import type { UploadedFile, UploadedFilesCollection, Uploader } from '../../common/files.js'

export interface UploadOptions {
  readonly field: BoundField
  readonly upload: Uploader
  readonly grant: Bound<string>
  readonly maxBytes?: number
  readonly completed?: BoundCommand
  readonly changed?: BoundCommand
}

type Collection = Omit<UploadedFilesCollection, 'clear'>

interface Hooks {
  /** Gives a function to call when that upload has ended, either way. */
  readonly onStart?: () => () => void
  readonly onAccepted?: (accepted: readonly UploadedFile[], files: readonly File[]) => void
}

/** Uploads what the element's input is given, and gives the function that uploads other files. */
export function connectUpload(
  element: HTMLElement,
  { field, upload, grant, maxBytes, completed, changed }: UploadOptions,
  scope: Scope,
  { onStart, onAccepted }: Hooks = {},
) {
  const input = element.querySelector('input')!
  const bar = element.querySelector<HTMLElement>('.dotvvm-upload-progress')!
  scope.watch(() => {
    const collection = readField(field(scope)) as Collection | null | undefined
    bar.style.width = `${Number(readField([collection, 'progress']) ?? 0)}%`
  })

  // The control may leave the page, as in a wizard, while its files are still on their way.
  let isOnPage = true
  scope.onDispose(() => (isOnPage = false))
  let running = 0

  function start(files: readonly File[], event: Event): void {
    if (files.length === 0) return
    let place = field(scope)
    const collection = (): Collection => {
      if (isOnPage) place = field(scope)
      if (!readField(place))
        writeField(
          place,
          { files: [], progress: 0, isBusy: false, error: null },
          { isInput: false },
        )
      return readField(place) as Collection
    }
    const update = (changes: Partial<Collection>) => {
      for (const [key, value] of Object.entries(changes))
        writeField([collection(), key], value, { isInput: key === 'files' })
    }
    const onEnd = onStart?.()
    const finish = (changes: Partial<Collection>) => {
      update({ ...changes, isBusy: --running > 0 })
      onEnd?.()
    }

    running++
    update({ isBusy: true, progress: 0, error: null })
    upload({
      files,
      maxBytes,
      grant: grant(scope),
      onProgress: (progress) => update({ progress }),
      onFailure: (error) => finish({ error, progress: 0 }),
      onSuccess(added) {
        onAccepted?.(added, files)
        finish({ files: [...(input.multiple ? collection().files : []), ...added], progress: 100 })
      },
      onCompleted() {
        void completed?.(scope, event)
        void changed?.(scope, event)
      },
    })
  }

  input.addEventListener('change', (event) => {
    const files = [...input.files!]
    // Choosing the same file again has to raise the event again.
    input.value = ''
    start(files, event)
  })
  return start
}

export function filesIn({ field }: UploadOptions, scope: Scope): readonly UploadedFile[] {
  const collection = readField(field(scope)) as Collection | null | undefined
  return (readField([collection, 'files']) as UploadedFile[] | undefined) ?? []
}

/** The stored files stay until they expire. */
export function keepFiles(files: UploadedFile[], { field }: UploadOptions, scope: Scope): void {
  const collection = readField(field(scope)) as Collection | null | undefined
  writeField([collection, 'files'], files)
  writeField([collection, 'error'], null, { isInput: false })
}

export function acceptDrops(element: HTMLElement, start: ReturnType<typeof connectUpload>): void {
  const input = element.querySelector('input')!
  const highlight = (isOver: boolean) => element.toggleAttribute('data-dropping', isOver)
  element.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return
    // Even when disabled, or the browser would leave the page for the file.
    event.preventDefault()
    event.dataTransfer.dropEffect = input.disabled ? 'none' : 'copy'
    highlight(!input.disabled)
  })
  element.addEventListener('dragleave', () => highlight(false))
  element.addEventListener('drop', (event) => {
    event.preventDefault()
    highlight(false)
    if (!input.disabled) start([...(event.dataTransfer?.files ?? [])], event)
  })
}
