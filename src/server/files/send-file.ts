import { pipeline } from 'node:stream/promises'
import type { Request, Response } from 'express'
import { contentDisposition } from './file-names.js'

/** All that a response says about its file. */
export interface FileHeading {
  readonly fileName: string
  readonly mimeType: string
  readonly disposition: 'attachment' | 'inline'
  readonly headers: Readonly<Record<string, string>>
  readonly bytes?: number
}

/** Whether all of it was sent. A browser that leaves early is no error. */
export async function sendFile(
  { request, response }: { request: Request; response: Response },
  source: AsyncGenerator<Uint8Array>,
  heading: FileHeading,
): Promise<boolean> {
  const content = heading.bytes === undefined ? source : oneBehind(source)
  // Most streams that fail do so at once, while an error page can still be sent.
  const first = await content.next()
  setHeaders(response, heading)
  try {
    if (request.method === 'HEAD') return (response.end(), false)
    if (!first.done) response.write(first.value)
    await pipeline(content, response)
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_STREAM_PREMATURE_CLOSE') return false
    throw error
  } finally {
    await content.return(undefined)
  }
}

/** A client that knows the length may hang up at the last byte, so the end has to leave with it. */
async function* oneBehind(source: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  let previous: Uint8Array | undefined
  for await (const chunk of source) {
    if (previous) yield previous
    previous = chunk
  }
  if (previous) yield previous
}

function setHeaders(response: Response, heading: FileHeading): void {
  const { fileName, mimeType, disposition, headers, bytes } = heading
  response.setHeader('Content-Type', mimeType)
  response.setHeader('Content-Disposition', contentDisposition(disposition, fileName))
  if (bytes !== undefined) response.setHeader('Content-Length', bytes)
  response.setHeader('Cache-Control', 'no-store')
  response.setHeader('X-Content-Type-Options', 'nosniff')
  // A user's HTML or SVG must not act as a page of the app. PDF viewers may refuse a sandbox.
  const confinement =
    mimeType === 'application/pdf'
      ? "script-src 'none'"
      : "sandbox allow-same-origin; default-src 'self' data: 'unsafe-inline'; script-src 'none'"
  response.setHeader('Content-Security-Policy', `${confinement}; frame-ancestors 'self'`)
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
}
