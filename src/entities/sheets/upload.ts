import { finished } from 'node:stream'
import busboy from 'busboy'
import { HttpError, malformed } from '../rest/problems.js'
import type { Caller } from '../service/caller.js'
import { tooLarge } from './import/refusals.js'

/** What a form adds to its file. */
const FORM_BYTES = 64 * 1024

const badUpload = (reason: string) => malformed(`The upload cannot be read: ${reason}.`)

interface Upload {
  readonly content: Buffer
  readonly fields: readonly (readonly [string, string])[]
}

/** The `file` of a multipart body, and the fields beside it. */
export async function readUpload(caller: Caller): Promise<Upload> {
  const { request, application } = caller.context!
  const { importBytes } = application.limits
  if (!request.is('multipart/form-data'))
    throw new HttpError(415, 'unsupported_type', 'The content type has to be multipart/form-data.')
  if (request.readableDidRead)
    throw new Error('Another middleware has read the upload. Mount Dotwire before it.')
  try {
    if (Number(request.headers['content-length']) > importBytes + FORM_BYTES) throw tooLarge(caller)
    return await parse(caller)
  } finally {
    // A browser reads no answer until it has sent everything, so the rest is discarded, not cut off.
    request.unpipe().resume()
  }
}

function parse(caller: Caller): Promise<Upload> {
  const { request, application } = caller.context!
  const limits = {
    files: 1,
    fields: 20,
    fieldSize: 100,
    fileSize: application.limits.importBytes + 1,
  }
  const fields: [string, string][] = []
  let chunks: Buffer[] | undefined

  return new Promise((resolve, reject) => {
    const fail = (error: unknown) => reject(badUpload((error as Error).message))
    try {
      const parser = busboy({ headers: request.headers, limits })
        .on('field', (name, value) => fields.push([name, value]))
        .on('file', (name, stream) => {
          if (name === 'file') chunks = []
          stream.on('data', (chunk: Buffer) => chunks?.push(chunk))
          stream.on('limit', () => reject(tooLarge(caller))).on('error', fail)
        })
        .on('filesLimit', () => reject(badUpload('it has more than one file')))
        .on('fieldsLimit', () => reject(badUpload('it has too many fields')))
        .on('error', fail)
        .on('close', () => {
          if (chunks) resolve({ content: Buffer.concat(chunks), fields })
          else reject(badUpload('it has no file in a field named "file"'))
        })
      finished(request, (error) => error && fail(error))
      request.pipe(parser)
    } catch (error) {
      fail(error)
    }
  })
}
