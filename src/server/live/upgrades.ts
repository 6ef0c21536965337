import type { IncomingMessage, Server } from 'node:http'
import type { Socket } from 'node:net'
import { Server as TlsServer } from 'node:tls'

/** Says whether it has taken the connection. */
export type UpgradeHandler = (request: IncomingMessage, socket: Socket, head: Buffer) => boolean

const handlersOf = new WeakMap<Server, Set<UpgradeHandler>>()

/** Middleware is not given its HTTP server, but each request knows it. */
export const serverOf = ({ socket }: IncomingMessage): Server | undefined =>
  (socket as { server?: Server }).server

/** Shares one listener among all of Dotwire, which leaves other upgrades as they would be without it. */
export function onUpgrade(server: Server, handler: UpgradeHandler): void {
  const known = handlersOf.get(server)
  if (known) return void known.add(handler)

  const handlers = new Set([handler])
  handlersOf.set(server, handlers)
  server.on('upgrade', (request, socket: Socket, head) => {
    const isTaken = [...handlers].some((handle) => handle(request, socket, head))
    if (!isTaken && server.listenerCount('upgrade') === 1) decline(server, request, socket, head)
  })
}

/** Node serves an upgrade as a plain request only while nothing listens. Some clients always offer h2c. */
function decline(server: Server, request: IncomingMessage, socket: Socket, head: Buffer): void {
  const { method, url, httpVersion, headersDistinct } = request
  const lines = Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    name === 'upgrade' ? [] : values.map((value) => `${name}: ${value}\r\n`),
  )
  const start = Buffer.from(
    `${method} ${url} HTTP/${httpVersion}\r\n${lines.join('')}\r\n`,
    'latin1',
  )
  socket.unshift(Buffer.concat([start, head]))
  server.emit(server instanceof TlsServer ? 'secureConnection' : 'connection', socket)
}
