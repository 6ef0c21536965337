import { validateHeaderName, validateHeaderValue } from 'node:http'
import { finished, Readable } from 'node:stream'
import type { Request, Response } from 'express'
import { Interruption } from '../pipeline/interruptions.js'
import { cleanFileName } from './file-names.js'
import { sendFile, type FileHeading } from './send-file.js'

/** Text is sent as UTF-8. A Node stream, a web stream and an async generator all count as streams. */
export type FileData = string | Uint8Array | AsyncIterable<string | Uint8Array>

export interface ReturnFileOptions {
  /** `inline` asks the browser to show the file; after a command it does so in a new tab. */
  readonly disposition?: 'attachment' | 'inline'
  /** Added to the file's response. */
  readonly headers?: Readonly<Record<string, string>>
}

const MIME_TYPE = /^[\w.+-]+\/[\w.+-]+( *;[ -~]*)?$/

/** What `returnFile` was given. Where the file itself is the response, it is thrown. */
export class ReturnedFile extends Interruption {
  readonly heading: FileHeading
  readonly #source: Iterable<Uint8Array> | AsyncIterable<string | Uint8Array>

  constructor(
    private readonly context: { request: Request; response: Response },
    data: FileData,
    fileName: string,
    mimeType: string,
    { disposition = 'attachment', headers = {} }: ReturnFileOptions = {},
  ) {
    super()
    closeWith(context.response, data)
    if (!MIME_TYPE.test(mimeType)) {
      throw new Error(`returnFile needs a type such as text/csv, not ${JSON.stringify(mimeType)}.`)
    }
    for (const [name, value] of Object.entries(headers)) {
      validateHeaderName(name)
      validateHeaderValue(name, value)
    }

    const isText = typeof data === 'string'
    const content = isText ? Buffer.from(data) : data
    const isWhole = content instanceof Uint8Array
    if (!isWhole && !(Symbol.asyncIterator in Object(content))) {
      throw new Error('returnFile needs a string, a Buffer or a stream. Is an `await` missing?')
    }
    this.#source = isWhole ? [content] : content
    this.heading = {
      fileName: cleanFileName(fileName),
      mimeType: isText && /^text\/[^;]+$/.test(mimeType) ? `${mimeType}; charset=utf-8` : mimeType,
      disposition: disposition === 'inline' ? disposition : 'attachment',
      headers,
      bytes: isWhole ? content.length : undefined,
    }
  }

  async *content(): AsyncGenerator<Uint8Array> {
    for await (const chunk of this.#source) {
      yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk
    }
  }

  async send(): Promise<void> {
    await sendFile(this.context, this.content(), this.heading)
  }
}

/** A stream that nobody comes to read must not stay open, nor end the process with its error. */
function closeWith(response: Response, data: FileData): void {
  if (data instanceof Readable) {
    data.on('error', () => {})
    finished(response, () => data.destroy())
  } else if (data instanceof ReadableStream) {
    finished(response, () => void data.cancel().catch(() => {}))
  }
}

/** Any other error passes. */
export function sendIfFile(error: unknown): Promise<void> {
  if (error instanceof ReturnedFile) return error.send()
  throw error
}
