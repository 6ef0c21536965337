import {
  frameOf,
  HEARTBEAT_MS,
  SHOW_COOKIES_HEADER,
  SOCKET_PROTOCOL,
  type BrowserFrame,
  type ServerFrame,
} from '../../common/live-protocol.js'
import { page } from '../page.js'
import type { Scope } from '../view/scope.js'
import { setFault } from './online.js'

interface SocketUser {
  /** `isAgain` is set if an earlier socket was lost, or could not be opened. */
  opened?(isAgain: boolean): void
  received(frame: ServerFrame, body: string): void
  closed?(): void
  /** Follows `closed` unless the page is done with it, and also follows an attempt that failed. */
  lost?(): void
}

const FIRST_RETRY_MS = 500
const LAST_RETRY_MS = 30_000
/** A socket that is closed sooner than this has not ended the trouble. */
const STEADY_MS = 5000

let current: PageSocket | undefined
let lastNumber = 0

/** Names a subscription or a post. */
export const nextNumber = (): number => ++lastNumber

/** The open page's socket. It is there while anything uses it, and connects again when it is lost. */
export class PageSocket {
  /** The next page of an SPA gets its own, since guards and grants go by the address. */
  static join(scope: Scope, user: SocketUser): PageSocket {
    if (current && current.#state !== page.state) current.#end()
    const socket = (current ??= new PageSocket())
    socket.#users.add(user)
    if (socket.isOpen) queueMicrotask(() => socket.#users.has(user) && user.opened?.(false))
    scope.onDispose(() => {
      socket.#users.delete(user)
      // What takes this one's place may want it too.
      queueMicrotask(() => socket.#users.size === 0 && socket.#end())
    })
    return socket
  }

  /** The largest message that the server takes, or 0 while there is no connection. */
  maxBytes = 0
  readonly #state = page.state
  readonly #url = page.url.split('#')[0]!
  readonly #users = new Set<SocketUser>()
  readonly #lifetime = new AbortController()
  #socket?: WebSocket
  /** Runs until the next attempt, or until a silent server is given up. */
  #timer?: ReturnType<typeof setTimeout>
  #failures = 0
  #openedAt = Infinity

  private constructor() {
    const listen = (name: string, listener: () => void) =>
      addEventListener(name, listener, { signal: this.#lifetime.signal })
    // A page with an open socket is kept out of the back-forward cache.
    for (const name of ['pagehide', 'offline']) listen(name, () => this.#lose())
    listen('pagehide', () => clearTimeout(this.#timer))
    for (const name of ['pageshow', 'online', 'focus']) listen(name, () => this.#connect())
    this.#connect()
  }

  get isOpen(): boolean {
    return this.maxBytes > 0 && this.#socket?.readyState === WebSocket.OPEN
  }

  send(head: BrowserFrame, body?: string): void {
    if (this.isOpen) this.#socket!.send(frameOf(head, body))
  }

  #connect(): void {
    if (this.#socket) return
    const socket = (this.#socket = new WebSocket(this.#url.replace(/^http/, 'ws'), SOCKET_PROTOCOL))
    socket.onmessage = ({ data }) => this.#receive(data as string)
    socket.onclose = () => this.#lose()
    this.#after(HEARTBEAT_MS, () => this.#lose())
  }

  #receive(text: string): void {
    this.#after(HEARTBEAT_MS * 2.5, () => this.#lose())
    const [head] = text.split('\n', 1) as [string]
    const frame = JSON.parse(head) as ServerFrame
    if ('renew' in frame) void this.#showCookies(frame.renew)
    else if ('maxBytes' in frame) this.#greet(frame.maxBytes)
    else for (const user of this.#users) user.received(frame, text.slice(head.length + 1))
  }

  #greet(maxBytes: number): void {
    if (this.maxBytes) return
    this.maxBytes = maxBytes
    this.#openedAt = Date.now()
    setFault('request', false)
    for (const user of this.#users) user.opened?.(this.#failures > 0)
  }

  async #showCookies(nonce: string): Promise<void> {
    const socket = this.#socket
    const shown = await fetch(this.#url, {
      method: 'POST',
      headers: { [SHOW_COOKIES_HEADER]: nonce },
    })
      .then((response) => (response.ok && !response.redirected ? response.text() : ''))
      .catch(() => '')
    if (socket !== this.#socket) return
    if (shown) this.send({ shown })
    else this.#lose()
  }

  #lose(): void {
    if (!this.#socket) return
    if (Date.now() - this.#openedAt > STEADY_MS) this.#failures = 0
    this.#close()
    for (const user of this.#users) user.lost?.()
    // At random, so that the pages of a server that stops do not all come back at once.
    const longest = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LAST_RETRY_MS)
    this.#after(longest * (0.5 + Math.random() / 2), () => this.#connect())
  }

  #close(): void {
    if (this.#socket) Object.assign(this.#socket, { onmessage: null, onclose: null }).close()
    this.#socket = undefined
    this.maxBytes = 0
    this.#openedAt = Infinity
    for (const user of this.#users) user.closed?.()
  }

  #end(): void {
    if (current === this) current = undefined
    this.#lifetime.abort()
    clearTimeout(this.#timer)
    this.#close()
  }

  #after(milliseconds: number, run: () => void): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(run, milliseconds)
  }
}
