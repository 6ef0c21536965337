import { EventEmitter, once } from 'node:events'
import type { NextFunction, Request, Response } from 'express'
import { WebSocketServer, type ServerOptions } from 'ws'
import { CLOSE_CODES } from '../../common/live-protocol.js'
import type { Application } from '../application.js'
import type { Limits } from '../limits.js'
import { log } from '../log.js'
import { admit } from './admit.js'
import { Connection } from './connection.js'
import { CookieTickets } from './cookie-tickets.js'
import { CookieWatch } from './cookie-watch.js'
import { Feed } from './feed.js'
import { arrivals } from './grants.js'
import { acceptSockets, isHandshake, refuse, type Caller, type Handshake } from './handshake.js'
import { limitedSocket } from './limited-socket.js'
import { socketRequests, type Check } from './line.js'
import { serverOf } from './upgrades.js'

/** How long a browser has to confirm that its socket is closed. */
const CLOSE_TIMEOUT_MS = 2000

/** The sockets of one app in this process. */
export class Sockets {
  /** Nothing for an app that has no use for any, which then pays nothing. */
  static of(application: Application): Sockets | undefined {
    const isLive = application.build.pages.some(({ compiled }) => compiled.subscriptions)
    return isLive || application.options.postBacksOverSocket ? new Sockets(application) : undefined
  }

  readonly limits: Limits
  readonly feed: Feed
  readonly tickets: CookieTickets
  readonly #watch: CookieWatch
  readonly #server: WebSocketServer
  readonly #all = new Set<Connection>()
  readonly #byBrowser = new Map<string, Connection[]>()
  readonly #events = new EventEmitter()
  #isDraining = false

  private constructor(readonly application: Application) {
    const { limits, keyring, backplane } = application
    this.limits = limits
    this.feed = new Feed(application)
    this.tickets = new CookieTickets(keyring)
    this.#watch = new CookieWatch(backplane.broker, (browserId, replaced) => {
      for (const { credentials, subscriptions } of this.#byBrowser.get(browserId) ?? []) {
        credentials.changed(replaced)
        subscriptions.distrust()
      }
    })
    this.#server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: limits.socketMessageBytes,
      WebSocket: limitedSocket(limits.socketMessageBytes),
      closeTimeout: CLOSE_TIMEOUT_MS,
    } as ServerOptions)
    backplane.broker.onResumed(() => this.#resume())
  }

  /** Sees each request before the config's middleware, and says whether it has answered it. */
  intercept(request: Request, response: Response): boolean {
    arrivals.set(request, Date.now())
    if (socketRequests.has(request)) return false
    const server = serverOf(request)
    if (server && this.#watch.include(server)) {
      this.#watch.observe(request, response)
      acceptSockets(server)
    }
    if (!isHandshake(request)) return this.tickets.serve(request, response)
    // It came before anything listened for upgrades. The next attempt will work.
    response.set('Retry-After', '0').sendStatus(503)
    return true
  }

  async serveCheck(check: Check, ...call: [Request, Response, NextFunction]): Promise<void> {
    let isDone = false
    await admit(this.application, call, async (exchange) => {
      await check.errand(exchange, this)
      isDone = true
    })
    if (isDone && !call[1].headersSent) check.pass()
  }

  open(handshake: Handshake, caller: Caller): void {
    const { request, socket, head, line } = handshake
    const others = this.#byBrowser.get(caller.browserId) ?? []
    const objection = this.#objection(others.length)
    if (objection) {
      const [status, error, message] = objection
      // A browser does not tell a page why its handshake has failed.
      if (!this.#isDraining) log().warn('A socket was refused: %s', message)
      return refuse(handshake, status, JSON.stringify({ error, message }))
    }
    this.#server.handleUpgrade(request, socket, head, (webSocket) => {
      const connection = new Connection(this, webSocket, line, caller)
      this.#all.add(connection)
      this.#byBrowser.set(caller.browserId, [...others, connection])
    })
  }

  forget(connection: Connection): void {
    const { browserId } = connection.caller
    const others = this.#byBrowser.get(browserId)?.filter((other) => other !== connection) ?? []
    if (others.length > 0) this.#byBrowser.set(browserId, others)
    else this.#byBrowser.delete(browserId)
    this.#all.delete(connection)
    if (this.#all.size === 0) this.#events.emit('empty')
  }

  /** Tells the browsers to connect again, each once its running commands have their answers. */
  async drain(): Promise<void> {
    this.#isDraining = true
    for (const connection of this.#all) connection.leave(CLOSE_CODES.stopping, 'The server stops.')
    if (this.#all.size > 0) await once(this.#events, 'empty')
  }

  /** Apart from `drain`, since requests that are still running may have things to publish. */
  close(): void {
    void this.drain()
    this.feed.close()
    this.#watch.close()
  }

  #objection(ofBrowser: number): [status: number, error: string, message: string] | undefined {
    const { sockets, socketsPerBrowser } = this.limits
    if (this.#isDraining) return [503, 'unavailable', 'The server stops.']
    if (this.#all.size >= sockets) {
      return [503, 'unavailable', `The server has ${sockets} sockets open (limits.sockets).`]
    }
    if (ofBrowser < socketsPerBrowser) return undefined
    return [429, 'too_many', `This browser has ${ofBrowser} sockets (limits.socketsPerBrowser).`]
  }

  /** Messages have been lost, and so may news of cookies. */
  #resume(): void {
    this.feed.history.begin()
    for (const connection of this.#all) {
      connection.doubt()
      connection.send({ gap: true })
    }
  }
}
