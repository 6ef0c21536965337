import { STATUS_CODES, type IncomingMessage, type Server } from 'node:http'
import type { Socket } from 'node:net'
import { SOCKET_PROTOCOL } from '../../common/live-protocol.js'
import { logError } from '../log.js'
import { Line } from './line.js'
import type { Sockets } from './sockets.js'
import { onUpgrade } from './upgrades.js'

export interface Handshake {
  readonly request: IncomingMessage
  readonly socket: Socket
  readonly head: Buffer
  readonly line: Line
}

/** Whom a socket was opened for. */
export interface Caller {
  readonly browserId: string
  readonly identity: string
  readonly isSignedIn: boolean
}

const servers = new WeakSet<Server>()

export const isHandshake = ({ headers }: IncomingMessage): boolean =>
  headers['sec-websocket-protocol'] === SOCKET_PROTOCOL && headers.upgrade !== undefined

/** Takes Dotwire's handshakes at this server, and leads each to whichever app has its page. */
export function acceptSockets(server: Server): void {
  if (servers.has(server)) return
  servers.add(server)
  onUpgrade(server, (request, socket, head) => {
    if (!isHandshake(request)) return false
    // Node has taken its own listener away.
    socket.on('error', ignore)
    const line = new Line(server, socket, request)
    answer({ request, socket, head, line }).catch((error: unknown) => {
      logError('Opening a socket failed', error)
      socket.destroy()
    })
    return true
  })
}

function ignore(): void {}

async function answer(handshake: Handshake): Promise<void> {
  let found: { sockets: Sockets; caller: Caller } | undefined
  const reply = await handshake.line.check(({ visitor, context }, sockets) => {
    const { browserId, identity } = visitor
    found = { sockets, caller: { browserId, identity, isSignedIn: context.user !== undefined } }
  })
  if (!reply) return found!.sockets.open(handshake, found!.caller)

  const { statusCode } = reply.response
  const type = reply.response.getHeader('content-type')
  const body = String(type).startsWith('application/json') ? reply.body : undefined
  refuse(handshake, statusCode < 400 ? 403 : statusCode, body)
}

export function refuse({ socket }: Handshake, status: number, json = ''): void {
  const lines = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
    'Connection: close',
    'Content-Type: application/json; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(json)}`,
  ]
  socket.end(`${lines.join('\r\n')}\r\n\r\n${json}`, () => socket.destroy())
}
