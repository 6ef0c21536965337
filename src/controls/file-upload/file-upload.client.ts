import {
  defineBinding,
  readField,
  writeField,
  type Bound,
  type BoundCommand,
  type BoundField,
} from '../../client/index.js'
import type { UploadedFilesCollection, Uploader } from '../../common/files.js'

interface Options {
  readonly field: BoundField
  readonly upload: Uploader
  readonly grant: Bound<string>
  readonly maxBytes?: number
  readonly completed?: BoundCommand
}

type Collection = Omit<UploadedFilesCollection, 'clear'>

export const fileUpload = /* @__PURE__ */ defineBinding<Options>(
  (element, { field, upload, grant, maxBytes, completed }, scope) => {
    const button = element.querySelector('a')!
    const input = element.querySelector('input')!
    const bar = element.querySelector<HTMLElement>('.dotvvm-upload-progress')!

    openOnPress(button, input)
    scope.watch(() => {
      const collection = readField(field(scope)) as Collection | null | undefined
      bar.style.width = `${Number(readField([collection, 'progress']) ?? 0)}%`
    })

    // The control may leave the page, as in a wizard, while its files are still on their way.
    let isOnPage = true
    scope.onDispose(() => (isOnPage = false))
    let running = 0

    input.addEventListener('change', (event) => {
      const files = [...input.files!]
      // Choosing the same file again has to raise the event again.
      input.value = ''
      if (files.length === 0) return

      let place = field(scope)
      const collection = (): Collection => {
        if (isOnPage) place = field(scope)
        if (!readField(place))
          writeField(place, { files: [], progress: 0, isBusy: false, error: null })
        return readField(place) as Collection
      }
      const update = (changes: Partial<Collection>) => {
        for (const [key, value] of Object.entries(changes)) writeField([collection(), key], value)
      }
      const hadFocus = document.activeElement === button
      const finish = (changes: Partial<Collection>) => {
        update({ ...changes, isBusy: --running > 0 })
        if (hadFocus) queueMicrotask(() => refocus(button))
      }

      running++
      update({ isBusy: true, progress: 0, error: null })
      upload({
        files,
        maxBytes,
        grant: grant(scope),
        onProgress: (progress) => update({ progress }),
        onFailure: (error) => finish({ error, progress: 0 }),
        onSuccess: (added) =>
          finish({
            files: [...(input.multiple ? collection().files : []), ...added],
            progress: 100,
          }),
        onCompleted: () => void completed?.(scope, event),
      })
    })
  },
)

function openOnPress(button: HTMLElement, input: HTMLInputElement): void {
  const open = (event: Event) => {
    event.preventDefault()
    input.click()
  }
  button.addEventListener('click', open)
  button.addEventListener('keydown', (event) => event.key === ' ' && open(event))
  // To the elements around it, the user has clicked once.
  input.addEventListener('click', (event) => event.stopPropagation())
}

/** Hiding the button took its focus. It gets that back, unless the user has moved on. */
function refocus(button: HTMLElement): void {
  if (document.activeElement === document.body) button.focus({ preventScroll: true })
}
