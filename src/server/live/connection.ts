import type { WebSocket } from 'ws'
import { CLOSE_CODES, frameOf, HEARTBEAT_MS, type ServerFrame } from '../../common/live-protocol.js'
import { logError } from '../log.js'
import { cookiesReplaced, setCookiesOf } from './cookies.js'
import { Credentials } from './credentials.js'
import type { Caller } from './handshake.js'
import type { Line } from './line.js'
import { parseFrame } from './parse-frame.js'
import type { Sockets } from './sockets.js'
import { Subscriptions } from './subscriptions.js'

/** A session that is prolonged with each command would otherwise cost a request for each. */
const PROLONG_EVERY_MS = 5000

/** One tab's socket. */
export class Connection {
  readonly credentials = new Credentials(this)
  readonly subscriptions = new Subscriptions(this)
  #runningPosts = 0
  /** Set once it is to close, which waits for the posts that run. */
  #farewell?: { readonly code: number; readonly reason: string }
  #hasAnswered = true
  #cookiesSentAt = 0
  /** The last message that waits for the rate limiter, which later ones must not overtake. */
  #queue?: Promise<void>

  constructor(
    readonly sockets: Sockets,
    private readonly socket: WebSocket,
    readonly line: Line,
    readonly caller: Caller,
  ) {
    // One timer for all sockets would hold up every request while it wrote to each of them.
    const heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS).unref()
    // ws closes the socket itself, with a code that says why.
    socket.on('error', ignore)
    socket.on('pong', () => (this.#hasAnswered = true))
    socket.on('message', (data: Buffer) => this.#meter(data))
    socket.on('close', () => {
      clearInterval(heartbeat)
      this.subscriptions.clear()
      if (this.#runningPosts === 0) sockets.forget(this)
    })
    this.send({ maxBytes: sockets.limits.socketMessageBytes })
  }

  get isOpen(): boolean {
    return !this.#farewell && this.socket.readyState === this.socket.OPEN
  }

  send(head: ServerFrame, body?: string): void {
    if (this.hasRoom(0)) this.socket.send(frameOf(head, body))
  }

  /** Closes it if too much waits for it. Its page then connects again, and refreshes. */
  hasRoom(heldBytes: number): boolean {
    const limit = this.sockets.limits.socketBufferBytes
    if (this.socket.readyState !== this.socket.OPEN) return false
    if (this.socket.bufferedAmount + heldBytes <= limit) return true
    this.socket.close(CLOSE_CODES.tooSlow, `Over ${limit} bytes wait (limits.socketBufferBytes).`)
    return false
  }

  /** Takes nothing new, and closes once the posts that run have their answers. */
  leave(code: number, reason: string): void {
    this.#farewell ??= { code, reason }
    this.subscriptions.clear()
    if (this.#runningPosts === 0) this.socket.close(this.#farewell.code, this.#farewell.reason)
  }

  /** A page's script cannot see a ping, so it gets a frame too. */
  #beat(): void {
    if (!this.#hasAnswered) return this.socket.terminate()
    if (this.credentials.hasWaited(HEARTBEAT_MS)) {
      return this.leave(CLOSE_CODES.denied, 'The page did not show its cookies.')
    }
    this.#hasAnswered = false
    this.socket.ping()
    this.send({ maxBytes: this.sockets.limits.socketMessageBytes })
  }

  #meter(data: Buffer): void {
    const { limits, application } = this.sockets
    const limit = limits.socketMessagesPerSecond
    const verdict = application.backplane.rates.admits(
      `socket ${this.caller.browserId}`,
      limit,
      1000,
    )
    if (typeof verdict === 'boolean' && !this.#queue) return this.#receive(data, verdict)

    const queue = Promise.all([verdict, this.#queue]).then(([isWithinRate]) => {
      if (this.#queue === queue) this.#queue = undefined
      this.#receive(data, isWithinRate)
    })
    this.#queue = queue
  }

  #receive(data: Buffer, isWithinRate: boolean): void {
    const frame = parseFrame(data)
    if (!frame) return this.leave(CLOSE_CODES.malformed, 'That is no frame of this protocol.')
    const { head, body } = frame

    if ('post' in head) {
      const canRun = isWithinRate && this.isOpen && this.credentials.areCurrent()
      if (canRun) void this.#post(head.post, head.token, body)
      else this.send({ declined: head.post })
    } else if (isWithinRate && this.isOpen) {
      if ('subscribe' in head) this.subscriptions.add(head.subscribe, head.grant)
      else if ('unsubscribe' in head) this.subscriptions.remove(head.unsubscribe)
      else if (this.credentials.accept(head.shown)) this.subscriptions.check()
    }
    if (isWithinRate) return
    const limit = this.sockets.limits.socketMessagesPerSecond
    this.leave(CLOSE_CODES.tooFast, `Over ${limit} a second (limits.socketMessagesPerSecond).`)
  }

  async #post(answer: number, token: string, message: Buffer): Promise<void> {
    this.#runningPosts++
    try {
      const { response, body } = await this.line.post(token, message)
      const status = body === undefined ? 500 : response.statusCode
      const location = response.getHeader('location')?.toString()
      this.send(
        { answer, status, location, cookies: this.#ticketFor(setCookiesOf(response)) },
        body,
      )
    } catch (error) {
      logError('A postback over a socket failed', error)
      this.send({ answer, status: 500 })
    }
    if (--this.#runningPosts > 0) return
    if (this.socket.readyState === this.socket.CLOSED) this.sockets.forget(this)
    else if (this.#farewell) this.socket.close(this.#farewell.code, this.#farewell.reason)
  }

  #ticketFor(cookies: string[]): string | undefined {
    if (cookies.length === 0) return undefined
    if (cookiesReplaced(this.line.headers.cookie, cookies)) this.doubt()
    else if (Date.now() - this.#cookiesSentAt < PROLONG_EVERY_MS) return undefined
    this.#cookiesSentAt = Date.now()
    return this.sockets.tickets.toSet(this.caller.browserId, cookies)
  }

  /** Its cookies may be out of date. */
  doubt(): void {
    this.credentials.doubt()
    this.subscriptions.distrust()
  }
}

function ignore(): void {}
