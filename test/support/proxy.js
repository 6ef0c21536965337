import { once } from 'node:events'
import { createServer, request as send } from 'node:http'
import { connect, createServer as createTcpServer } from 'node:net'
import { pipeline } from 'node:stream'

/** Gives each request, and each upgrade, to the next of its targets that accepts a connection. */
export class RoundRobinProxy {
  url
  /** `{ method, url, target }` of all that it has passed on. An upgrade's method is `UPGRADE`. */
  passed = []
  /** When a target dies: `answer` with 502, as nginx does, or `reset` the browser's connection too. */
  onFailure = 'answer'
  #turn = 0
  #sockets = new Set()
  #server = createServer((request, response) => void this.#forward(request, response))
    .on('upgrade', (request, socket, head) => void this.#tunnel(request, socket, head))
    .on('connection', (socket) => this.#track(socket))
  #balancer = createTcpServer((socket) => void this.#passThrough(socket))

  /** `targets` are URLs. */
  async listen(targets) {
    this.targets = targets
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.url = `http://127.0.0.1:${this.#server.address().port}`
    return this
  }

  /** Gives the URL of a second port, which deals out whole connections and reads none of them. */
  async passingConnectionsThrough() {
    if (!this.#balancer.listening) await once(this.#balancer.listen(0, '127.0.0.1'), 'listening')
    return `http://127.0.0.1:${this.#balancer.address().port}`
  }

  /** Breaks every browser's connections, as a change of network would. */
  cutConnections() {
    for (const socket of this.#sockets) socket.resetAndDestroy()
  }

  async close() {
    this.cutConnections()
    this.#balancer.close()
    await once(this.#server.close(), 'close')
  }

  async #forward(request, response) {
    const fail = () => {
      if (response.headersSent || this.onFailure === 'reset') request.socket.destroy()
      else response.writeHead(502).end()
    }
    const { method, url: path } = request
    const upstream = await this.#connect(method, path)
    if (!upstream) return fail()

    const headers = { ...forwarded(request), connection: 'close' }
    const outgoing = send({ createConnection: () => upstream, method, path, headers }, (answer) => {
      const { connection: _, ...headers } = answer.headers
      pipeline(answer, response.writeHead(answer.statusCode, headers), () => {})
    })
    request.pipe(outgoing.on('error', fail))
  }

  async #tunnel(request, socket, head) {
    const upstream = await this.#connect('UPGRADE', request.url)
    if (!upstream) return socket.destroy()
    const lines = Object.entries(forwarded(request)).map(([name, value]) => `${name}: ${value}\r\n`)
    upstream.write(`GET ${request.url} HTTP/1.1\r\n${lines.join('')}\r\n`)
    upstream.write(head)
    join(socket, upstream)
  }

  async #passThrough(socket) {
    this.#track(socket)
    const upstream = await this.#connect('CONNECT')
    if (upstream) join(socket, upstream)
    else socket.destroy()
  }

  #track(socket) {
    socket.on('error', () => {}).on('close', () => this.#sockets.delete(socket))
    this.#sockets.add(socket)
  }

  async #connect(method, url) {
    const first = this.#turn++
    for (const offset of this.targets.keys()) {
      const target = this.targets[(first + offset) % this.targets.length]
      const socket = connect(Number(new URL(target).port), '127.0.0.1')
      if (!(await once(socket, 'connect').catch(() => false))) continue
      this.passed.push({ method, url, target })
      return socket
    }
  }
}

const join = (socket, upstream) =>
  pipeline(socket, upstream, socket, () => {
    socket.destroy()
    upstream.destroy()
  })

const forwarded = ({ headers, socket }) => ({ ...headers, 'x-forwarded-for': socket.remoteAddress })
