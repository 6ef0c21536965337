import { defineBinding } from '../../client/index.js'
import {
  acceptDrops,
  connectUpload,
  filesIn,
  keepFiles,
  type UploadOptions,
} from './upload.client.js'

export const fileList = /* @__PURE__ */ defineBinding<UploadOptions>((element, options, scope) => {
  acceptDrops(element, connectUpload(element, options, scope))

  const list = element.querySelector('ul')!
  list.addEventListener('click', (event) => {
    const buttons = [...list.querySelectorAll('button')]
    const index = buttons.indexOf(event.target as HTMLButtonElement)
    if (index < 0) return
    const neighbour = buttons[index + 1] ?? buttons[index - 1] ?? element.querySelector('input')!
    neighbour.focus()
    keepFiles(filesIn(options, scope).toSpliced(index, 1), options, scope)
    void options.changed?.(scope, event)
  })
})
