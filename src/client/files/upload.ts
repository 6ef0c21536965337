import { tooLarge, UPLOAD_HEADER, type UploadedFile, type Uploader } from '../../common/files.js'
import { TOKEN_HEADER, type Failure } from '../../common/protocol.js'
import { abandonWaiting, aheadOfWaiting, holdCommandsUntil } from '../commands/queue.js'
import { NO_ANSWER } from '../commands/transport.js'
import { page } from '../page.js'
import { translatedReason } from './translated-reason.js'

type Upload = Parameters<Uploader>[0]

type UploadAnswer = Partial<Failure & { result: UploadedFile[]; redirect: string }>

export const uploadFiles: Uploader = (upload) => holdCommandsUntil(run(upload))

async function run(upload: Upload): Promise<void> {
  const { state } = page
  const { result, message, redirect } = await send(upload)
  // After an SPA navigation, the commands are another page's.
  if (state !== page.state) return
  if (result) {
    upload.onSuccess(result)
    return aheadOfWaiting(upload.onCompleted)
  }
  upload.onFailure(translatedReason(message ?? 'The server did not accept the upload.'))
  // A Save that went ahead would save without the file, and might leave the page and its message.
  abandonWaiting()
  if (redirect) location.assign(redirect)
}

async function send(upload: Upload): Promise<UploadAnswer> {
  const { files, maxBytes = Infinity } = upload
  // The server decides, but its refusal would be heard only once all of the file had been sent.
  const large = files.find(({ size }) => size > maxBytes)
  if (large) return { message: tooLarge(large.name, maxBytes) }

  const { url } = page
  const answer = await post(url, upload)
  if (!answer.token) return answer
  page.token = answer.token
  return post(url, upload)
}

/** `fetch` does not report the progress of a request. */
const post = (url: string, { files, grant, onProgress }: Upload) =>
  new Promise<UploadAnswer>((resolve) => {
    const body = new FormData()
    for (const file of files) body.append('file', file)

    const request = new XMLHttpRequest()
    request.open('POST', url)
    request.responseType = 'json'
    request.setRequestHeader(TOKEN_HEADER, page.token)
    request.setRequestHeader(UPLOAD_HEADER, grant)
    request.upload.onprogress = ({ loaded, total }) =>
      onProgress(total && Math.floor((100 * loaded) / total))
    request.onloadend = () => resolve(answerOf(request, url))
    request.send(body)
  })

/** A proxy, or middleware in front of the app, may have answered instead. */
function answerOf({ response, responseURL, status }: XMLHttpRequest, url: string): UploadAnswer {
  if (response) return response as UploadAnswer
  if (status === 0) return { message: NO_ANSWER }
  if (responseURL !== url.split('#')[0]) return { redirect: responseURL }
  if (status === 413) return { message: 'The upload is too large for the server.' }
  return { message: `The server could not complete the request (${status}).` }
}
