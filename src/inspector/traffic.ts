import type { Request, Response } from 'express'
import { socketRequests } from '../server/live/line.js'

/** A body, and its text if it has passed in one piece. */
export interface Payload {
  readonly bytes: number
  readonly contentType: string
  readonly text?: string
}

const isChunk = (value: unknown): value is string | Uint8Array =>
  typeof value === 'string' || value instanceof Uint8Array

/** Files and forms are not read. */
function payloadOf(bytes: number, header: unknown, whole: () => string | undefined): Payload {
  const [contentType = ''] = typeof header === 'string' ? header.split(';') : []
  return { bytes, contentType, text: /json$|^text\/html$/.test(contentType) ? whole() : undefined }
}

/** What the app has read of the request. The host's `express.json()` may have parsed it. */
export function receivedIn(request: Request): Payload {
  const body: unknown = socketRequests.get(request)?.body ?? request.body
  const { 'content-length': length = 0, 'content-type': type } = request.headers
  return Buffer.isBuffer(body)
    ? payloadOf(body.length, type, () => body.toString())
    : payloadOf(Number(length), type, () => JSON.stringify(body))
}

/** Watches what is written to a response from now on. The function tells what that has been. */
export function tap(response: Response): () => Payload {
  let bytes = 0
  let whole: string | Uint8Array | undefined
  for (const name of ['write', 'end'] as const) {
    const send = response[name].bind(response) as (...args: unknown[]) => never
    response[name] = (chunk?: unknown, ...rest: unknown[]) => {
      if (isChunk(chunk)) {
        whole = bytes === 0 ? chunk : undefined
        bytes += Buffer.byteLength(chunk)
      }
      return send(chunk, ...rest)
    }
  }
  return () =>
    payloadOf(bytes, response.getHeader('content-type'), () =>
      typeof whole === 'object' ? Buffer.from(whole).toString() : whole,
    )
}

/** Gives nothing for what is no JSON. */
export function parsed(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? '')
  } catch {
    return undefined
  }
}
