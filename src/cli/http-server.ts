import { createServer, IncomingMessage, ServerResponse, type Server } from 'node:http'
import type { Express } from 'express'
import type { Limits } from '../server/limits.js'
import { messageClasses, type MessageClasses } from '../server/live/message-classes.js'

/** Longer than proxies keep an idle connection, so that none sends a command into one that is closing. */
const KEEP_ALIVE_MS = 65_000

/** For a sender that never stalls and never ends. Node's five minutes are too few for an upload. */
const LONGEST_REQUEST_MS = 60 * 60_000

/** For the headers besides the address. */
const HEADER_BYTES = 32 * 1024

/** An HTTP server that lets go of clients who neither send nor read. */
export function httpServer(app: Express, limits: Limits): Server {
  const classes = classesFor(app)
  const options = {
    ...classes,
    keepAliveTimeout: KEEP_ALIVE_MS,
    requestTimeout: LONGEST_REQUEST_MS,
    headersTimeout: 60_000,
    maxHeaderSize: limits.urlLength + HEADER_BYTES,
  }
  const server = createServer(options, (request, response) =>
    app(request, response.on('timeout', closeIfClientStalls)),
  )
  messageClasses.set(server, classes)
  return server.setTimeout(limits.stallSeconds * 1000)
}

/**
 * express gives each request and response its own prototypes, and V8 then runs all of Node's HTTP
 * code slowly on them. Those that are born with the right ones are left alone.
 */
function classesFor(app: Express): MessageClasses {
  class Request extends IncomingMessage {}
  class Response<To extends IncomingMessage> extends ServerResponse<To> {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request) as Express['request']
  app.response = Object.setPrototypeOf(Response.prototype, app.response) as Express['response']
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse }
}

/** A quiet connection may also be waiting for the app, which can take as long as it needs. */
function closeIfClientStalls(this: ServerResponse): void {
  const { req: request, socket } = this
  if (!request.complete || socket?.writableLength) socket?.destroy()
}
