import {
  defineBinding,
  readField,
  writeField,
  type Bound,
  type BoundField,
} from '../../client/index.js'
import {
  acceptDrops,
  connectUpload,
  filesIn,
  keepFiles,
  type UploadOptions,
} from '../file-upload/upload.client.js'
import type { EmptyValue } from '../shared/empty-value.js'

interface Options extends UploadOptions {
  readonly url: Bound<string>
  readonly urlField?: BoundField
  readonly emptyUrl?: EmptyValue
}

/** By the id of the upload. It outlives a control, which a wizard or a dialog may build again. */
const chosen = new Map<string, File>()

export const imageUpload = /* @__PURE__ */ defineBinding<Options>((element, options, scope) => {
  const { url, urlField, emptyUrl, changed } = options
  const image = element.querySelector('img')!
  image.style.maxWidth = `min(100%, ${image.dataset['maxWidth']}px)`
  image.style.maxHeight = `${image.dataset['maxHeight']}px`

  const start = connectUpload(element, options, scope, {
    onAccepted: ([accepted], [file]) => accepted && chosen.set(accepted.fileId, file!),
  })
  acceptDrops(element, start)

  let preview: { file: File; address: string } | undefined
  function addressOf(file: File | undefined): string | undefined {
    if (file === preview?.file) return preview?.address
    if (preview) URL.revokeObjectURL(preview.address)
    preview = file && { file, address: URL.createObjectURL(file) }
    return preview?.address
  }
  scope.onDispose(() => addressOf(undefined))
  scope.watch(() => {
    const uploaded = readField([filesIn(options, scope), 0]) as object | undefined
    const address = addressOf(chosen.get(readField([uploaded, 'fileId']) as string))
    const source = uploaded ? address : url(scope)
    if (!source) image.removeAttribute('src')
    else if (source !== image.getAttribute('src')) image.src = source
  })

  element.querySelector('button')!.addEventListener('click', (event) => {
    element.querySelector('input')!.focus()
    if (filesIn(options, scope).length > 0) keepFiles([], options, scope)
    else if (urlField) writeField(urlField(scope), emptyUrl)
    void changed?.(scope, event)
  })
})
