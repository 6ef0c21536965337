import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { Broker } from '../backplane/backplane.js'
import { logError } from '../log.js'
import { browserIdOf } from '../security/visitor.js'
import { cookiesReplaced, setCookiesOf } from './cookies.js'
import { socketRequests } from './line.js'

const BROKER_TOPIC = 'cookies'

/**
 * Tells every process when a response changes a browser's cookies. A sign-out that only clears a
 * signed cookie leaves no other trace. It may be a route of the host's, so whole servers are watched.
 */
export class CookieWatch {
  readonly #servers = new Set<Server>()
  readonly #subscribed: Promise<() => void>

  constructor(
    private readonly broker: Broker,
    changed: (browserId: string, replaced: string[]) => void,
  ) {
    this.#subscribed = broker.subscribe(BROKER_TOPIC, (text) => {
      const [browserId = '', ...replaced] = text.split(' ')
      changed(browserId, replaced)
    })
  }

  /** Says whether that server is new to it. */
  include(server: Server): boolean {
    if (this.#servers.has(server)) return false
    this.#servers.add(server.on('request', this.observe))
    return true
  }

  readonly observe = (request: IncomingMessage, response: ServerResponse): void => {
    const { cookie } = request.headers
    // What a socket's command sets is seen when the browser fetches it.
    if (!cookie || socketRequests.has(request)) return
    response.on('finish', () => {
      const set = setCookiesOf(response)
      const replaced = set.length > 0 && cookiesReplaced(cookie, set)
      const browserId = replaced && browserIdOf(request)
      if (!browserId) return
      this.broker
        .publish(BROKER_TOPIC, [browserId, ...replaced].join(' '))
        .catch((error: unknown) => logError('Announcing new cookies failed', error))
    })
  }

  close(): void {
    for (const server of this.#servers) server.off('request', this.observe)
    void this.#subscribed.then((stop) => stop())
  }
}
