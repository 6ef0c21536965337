import { on } from 'node:events'
import { finished, type Readable } from 'node:stream'
import busboy, { type Busboy } from 'busboy'
import type { Request } from 'express'
import { Refusal } from '../pipeline/refusals.js'
import { cleanFileName } from './file-names.js'

export interface IncomingFile {
  readonly fileName: string
  readonly content: AsyncIterable<Buffer>
}

const unreadable = (error: unknown): Refusal =>
  new Refusal('malformed', `The upload cannot be read: ${(error as Error).message}.`)

/** The files of a multipart body, as they arrive. Each has to be read before the next is asked for. */
export async function* readFiles(request: Request, maxFiles: number): AsyncGenerator<IncomingFile> {
  if (request.readableDidRead) {
    throw new Error('Another middleware has read the upload. Mount Dotwire before it.')
  }
  const parser = parserFor(request, maxFiles)
  // An error reaches whoever is reading. Without a listener it would also end the process.
  parser.on('error', () => {}).on('file', (_, stream) => stream.on('error', () => {}))
  const parts = on(parser, 'file', { close: ['close'] })
  finished(request, (error) => error && parser.destroy(error))
  request.pipe(parser)
  try {
    for await (const part of parts) {
      const [, stream, { filename = '' }] = part as [string, Readable, { filename?: string }]
      // Browsers escape a quote in this way, and busboy leaves it.
      yield { fileName: cleanFileName(filename.replaceAll('%22', '"')), content: chunksOf(stream) }
    }
  } catch (error) {
    throw unreadable(error)
  } finally {
    // A browser reads no answer until it has sent everything, so the rest is discarded, not cut off.
    request.unpipe(parser).resume()
    parser.destroy()
  }
}

function parserFor(request: Request, files: number): Busboy {
  try {
    if (!request.is('multipart/form-data')) throw new Error('It is not multipart/form-data')
    const { headers } = request
    return busboy({ headers, defParamCharset: 'utf8', limits: { files, fields: 0 } })
  } catch (error) {
    throw unreadable(error)
  }
}

async function* chunksOf(stream: Readable): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of stream) yield chunk as Buffer
  } catch (error) {
    throw unreadable(error)
  }
}
