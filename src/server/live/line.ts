import type { IncomingHttpHeaders, IncomingMessage, Server, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'
import { MESSAGE_TYPE, TOKEN_HEADER } from '../../common/protocol.js'
import type { Exchange } from '../pipeline/exchange.js'
import { capture } from './captured-response.js'
import { messageClassesOf } from './message-classes.js'
import type { Sockets } from './sockets.js'

export interface Reply {
  readonly response: ServerResponse
  /** Absent if the response was broken off. */
  readonly body: string | undefined
}

/** What to do with a visitor whom the middleware and the page's guards have admitted. */
type Errand = (exchange: Exchange, sockets: Sockets) => unknown

export interface Check {
  readonly errand: Errand
  /** Ends the request without telling session middleware, which would take it for activity. */
  pass(): void
}

/** A socket either asks whether it is admitted, or posts a message. */
interface Purpose {
  readonly line: Line
  readonly check?: Check
  readonly body?: Buffer
}

/** The requests that sockets have made. */
export const socketRequests = new WeakMap<IncomingMessage, Purpose>()

/** These describe the handshake itself. */
const OF_HANDSHAKE =
  /^(sec-websocket-.*|upgrade|connection|accept-encoding|content-.*|transfer-encoding|x-dotwire-.*)$/

/**
 * A socket's way into the app. Whatever it wants becomes a request with the handshake's address and
 * headers, and enters the HTTP server as any other does. So the host's middleware, the config's and
 * the guards decide anew each time, and a socket never holds a user.
 */
export class Line {
  readonly headers: IncomingHttpHeaders
  /** The browser and the token of the last post that passed the CSRF check. */
  verifiedClaim: string | undefined
  readonly #url: string | undefined

  constructor(
    private readonly server: Server,
    private readonly socket: Socket,
    { url, headers }: IncomingMessage,
  ) {
    this.#url = url
    this.headers = Object.fromEntries(
      Object.entries(headers).filter(([name]) => !OF_HANDSHAKE.test(name)),
    )
  }

  post(token: string, body: Buffer): Promise<Reply> {
    const own = {
      'content-type': MESSAGE_TYPE,
      'content-length': `${body.length}`,
      [TOKEN_HEADER]: token,
    }
    const request = this.#request('POST', Object.assign(own, this.headers), body)
    return new Promise((resolve) => {
      const response = this.#responseTo(request)
      capture(response, (body) => resolve({ response, body }))
      this.#dispatch(request, response, { line: this, body })
    })
  }

  /** Gives nothing once the errand has run, and else the reply of whatever stood in the way. */
  check(errand: Errand): Promise<Reply | undefined> {
    const request = this.#request('GET', { ...this.headers })
    return new Promise((resolve) => {
      const response = this.#responseTo(request)
      const drop = capture(response, (body) => resolve({ response, body }))
      const pass = () => (resolve(undefined), drop())
      this.#dispatch(request, response, { line: this, check: { errand, pass } })
    })
  }

  #request(method: string, headers: IncomingHttpHeaders, body?: Buffer): IncomingMessage {
    const request = new (messageClassesOf(this.server).IncomingMessage)(this.socket)
    request.method = method
    request.url = this.#url
    request.httpVersion = '1.1'
    request.httpVersionMajor = request.httpVersionMinor = 1
    request.headers = headers
    request.complete = true
    if (body) request.push(body)
    request.push(null)
    return request
  }

  #responseTo(request: IncomingMessage): ServerResponse {
    return new (messageClassesOf(this.server).ServerResponse)(request)
  }

  #dispatch(request: IncomingMessage, response: ServerResponse, purpose: Purpose): void {
    socketRequests.set(request, purpose)
    this.server.emit('request', request, response)
  }
}
