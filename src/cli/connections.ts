import type { Server } from 'node:http'
import { Server as TcpServer, type Socket } from 'node:net'

const SWEEP_MS = 50
/** A browser opens connections ahead of need. One that is about to be used sends within this time. */
const UNUSED_MS = 500

/** A server's open connections, those that a primary hands it included. */
export class Connections {
  readonly #open = new Set<Socket>()

  constructor(private readonly server: Server) {
    const open = this.#open
    function forget(this: Socket) {
      open.delete(this)
    }
    server.on('connection', (socket: Socket) => open.add(socket.on('close', forget)))
  }

  /** Takes no new one, and closes each of the others once it has nothing to do. */
  close(): Promise<void> {
    // An HTTP server's own `close` would also end the connections that it takes for idle.
    TcpServer.prototype.close.call(this.server)
    // A client that is never idle has to be told.
    this.server.prependListener('request', (_, response) =>
      response.setHeader('Connection', 'close'),
    )
    setTimeout(() => {
      for (const socket of this.#open) if (socket.bytesRead === 0) socket.destroy()
    }, UNUSED_MS).unref()

    return new Promise((resolve) => {
      const sweep = setInterval(() => {
        // To Node, a connection is idle once its answer is written, however much is yet to leave.
        const isSending = [...this.#open].some((socket) => socket.writableLength > 0)
        if (!isSending) this.server.closeIdleConnections()
        if (this.#open.size > 0) return
        clearInterval(sweep)
        resolve()
      }, SWEEP_MS)
    })
  }
}
