import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { build } from 'esbuild'
import type { Request } from 'express'
import { WebSocketServer, type RawData } from 'ws'
import { SOCKET_PATH, type DevStatus, type Failure, type Thrown } from '../common/dev-protocol.js'
import { ownModule } from '../compiler/package-paths.js'
import { onUpgrade, serverOf, type UpgradeHandler } from '../server/live/upgrades.js'

/** Says what a page is to show for an error of its scripts, if anything. */
type OnThrown = (thrown: Thrown) => Failure | undefined

/** Tells open pages about each build, and where their scripts have failed. */
export class ReloadChannel {
  static async create(): Promise<ReloadChannel> {
    const entryPoints = [ownModule('client/dev/connect.js')]
    const { outputFiles } = await build({ entryPoints, bundle: true, write: false, format: 'esm' })
    return new ReloadChannel(outputFiles[0]!.text)
  }

  status: DevStatus = { version: '' }
  onThrown?: OnThrown
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: 256 * 1024 })
  /** One for each base path that the app has been reached under. */
  readonly #paths = new Set<string | undefined>()

  /** @param script What a page runs to listen. */
  private constructor(readonly script: string) {}

  listenBeside(request: Request): void {
    this.#paths.add(request.baseUrl + SOCKET_PATH)
    const server = serverOf(request)
    if (server) onUpgrade(server, this.#upgrade)
  }

  readonly #upgrade: UpgradeHandler = (request, connection, head) => {
    const isOurs = this.#paths.has(request.url)
    if (isOurs) this.#accept(request, connection, head)
    return isOurs
  }

  announce(status: DevStatus): void {
    this.status = status
    for (const socket of this.#sockets.clients) socket.send(JSON.stringify(status))
  }

  close(): void {
    for (const socket of this.#sockets.clients) socket.terminate()
    // Or an open page would connect again, and keep the host's server from closing.
    this.#sockets.close()
  }

  /** Errors quote the app's source, which is not for another site's pages to read. */
  #accept(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    const { origin, host } = request.headers
    if (origin && origin.replace(/^\w+:\/\//, '') !== host) {
      return void connection.end('HTTP/1.1 403 Forbidden\r\n\r\n')
    }
    this.#sockets.handleUpgrade(request, connection, head, (socket) => {
      socket.on('error', () => socket.terminate())
      socket.on('message', (data) => {
        const thrown = readThrown(data)
        const failure = thrown && this.onThrown?.(thrown)
        if (failure) socket.send(JSON.stringify({ thrown: failure }))
      })
      socket.send(JSON.stringify(this.status))
    })
  }
}

function readThrown(data: RawData): Thrown | undefined {
  try {
    const { type, message, stack } = JSON.parse((data as Buffer).toString()) as Required<Thrown>
    const isSound = [type, message, stack].every((text) => typeof text === 'string')
    return isSound ? { type, message, stack } : undefined
  } catch {
    return undefined
  }
}
