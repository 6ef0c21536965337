import { once } from 'node:events'
import WebSocket from 'ws'

/**
 * A page's socket as a client without a browser has it. `src/common/live-protocol.ts` has the frames.
 *
 *     const socket = await Socket.open(await Session.open(url))
 *     await socket.subscribe()
 *     expect(await socket.next('push')).toMatchObject({ body: { title: 'Paint' } })
 */
export class Socket {
  /** The frames that `next` has yet to take, each as its head with the parsed `body`. */
  frames = []
  #lastNumber = 0

  /**
   * Connects to the session's page, or to that page at another `url`. A header that is null is left
   * out. A refused handshake rejects with its `status`, `error` and `message`.
   */
  static async open(session, { url = session.url, headers = {} } = {}) {
    const all = { origin: new URL(url).origin, ...session.headers, ...headers }
    const socket = new Socket(session, url, all)
    await new Promise((resolve, reject) => {
      socket.ws.once('message', resolve).on('error', reject)
      socket.ws.on('unexpected-response', (_, response) => void refusalIn(response).then(reject))
    })
    return socket
  }

  constructor(session, url, headers) {
    this.session = session
    this.url = url
    this.ws = new WebSocket(url.replace(/^http/, 'ws'), 'dotwire', {
      headers: Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== null)),
    })
    /** Settles with the `code` and the `reason`. */
    this.closed = new Promise((resolve) =>
      this.ws.on('close', (code, reason) => resolve({ code, reason: reason.toString() })),
    )
    this.ws.on('message', (data) => this.#receive(new TextDecoder().decode(data)))
  }

  /** Those of the page's subscriptions, in the order of the view. */
  get grants() {
    return JSON.stringify(this.session.resources).match(/(?<=")[\w-]{100,}(?=")/g) ?? []
  }

  send(head, body) {
    const text = typeof body === 'string' ? body : JSON.stringify(body)
    this.ws.send(JSON.stringify(head) + (body === undefined ? '' : `\n${text}`))
  }

  /** Takes the first frame that has this field or passes this test. It rejects if the socket closes. */
  async next(wanted) {
    const isWanted = typeof wanted === 'string' ? (frame) => wanted in frame : wanted
    for (;;) {
      const index = this.frames.findIndex(isWanted)
      if (index >= 0) return this.frames.splice(index, 1)[0]
      const closed = await Promise.race([once(this.ws, 'message').then(() => {}), this.closed])
      if (closed && !this.frames.some(isWanted)) {
        throw Object.assign(new Error(`The socket closed: ${closed.code} ${closed.reason}`), closed)
      }
    }
  }

  /** Gives the `subscribed` or the `refused` frame. */
  subscribe(grant = this.grants[0]) {
    const number = ++this.#lastNumber
    this.send({ subscribe: number, grant })
    return this.next(({ subscribed, refused }) => (subscribed ?? refused) === number)
  }

  /** Like `Session.post`. Gives `{ declined: true }` if the message has to go over HTTP. */
  async post(message, token = this.session.token) {
    const post = ++this.#lastNumber
    this.send({ post, token }, message)
    const frame = await this.next(({ answer, declined }) => (answer ?? declined) === post)
    if ('declined' in frame) return { declined: true }
    this.session.stateId = frame.body?.stateId ?? this.session.stateId
    const { status, cookies, location } = frame
    return { status, cookies, location, ...frame.body }
  }

  command(binding, fields = {}) {
    const { session } = this
    const base = 'state' in fields ? {} : { stateId: session.stateId }
    return this.post({ command: session.idOf(binding), shape: session.shape, ...base, ...fields })
  }

  call(binding, args, fields = {}) {
    return this.post({ call: this.session.idOf(binding), args, ...fields })
  }

  close() {
    this.ws.terminate()
    return this.closed
  }

  #receive(text) {
    const [head] = text.split('\n', 1)
    const body = text.slice(head.length + 1)
    const frame = JSON.parse(head)
    if ('renew' in frame) this.#showCookies(frame.renew).catch(() => this.close())
    else if (!('maxBytes' in frame))
      this.frames.push(body ? { ...frame, body: parsed(body) } : frame)
  }

  /** As a page does, with whatever cookies the session has by now. */
  async #showCookies(nonce) {
    const headers = { ...this.session.headers, 'x-dotwire-show-cookies': nonce }
    const response = await fetch(this.url, { method: 'POST', headers })
    this.send({ shown: await response.text() })
  }
}

async function refusalIn(response) {
  const text = Buffer.concat(await response.toArray()).toString()
  const body = text.startsWith('{') ? JSON.parse(text) : {}
  return Object.assign(new Error(text), { status: response.statusCode }, body)
}

function parsed(text) {
  try {
    return JSON.parse(text)
  } catch {
    return { text }
  }
}
