import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http'
import type { Limits } from '../server/app-options.js'

/** Longer than proxies keep an idle connection, so that none sends a command into one that is closing. */
const KEEP_ALIVE_MS = 65_000

/** For a sender that never stalls and never ends. Node's five minutes are too few for an upload. */
const LONGEST_REQUEST_MS = 60 * 60_000

/** For the headers besides the address. */
const HEADER_BYTES = 32 * 1024

/** An HTTP server that lets go of clients who neither send nor read. */
export function httpServer(app: RequestListener, limits: Limits): Server {
  const options = {
    keepAliveTimeout: KEEP_ALIVE_MS,
    requestTimeout: LONGEST_REQUEST_MS,
    headersTimeout: 60_000,
    maxHeaderSize: limits.urlLength + HEADER_BYTES,
  }
  const server = createServer(options, (request, response) =>
    app(request, response.on('timeout', closeIfClientStalls)),
  )
  return server.setTimeout(limits.stallSeconds * 1000)
}

/** A quiet connection may also be waiting for the app, which can take as long as it needs. */
function closeIfClientStalls(this: ServerResponse): void {
  const { req: request, socket } = this
  if (!request.complete || socket?.writableLength) socket?.destroy()
}
