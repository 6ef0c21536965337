import type { Redis } from 'ioredis'
import { optionalPeer } from '../../optional-peer.js'

/** `REDIS_URL` and the package that speaks to it. Nothing else sees the password. */
export class Driver {
  readonly #Redis: typeof Redis
  readonly #url: URL

  constructor(url: string, root: string) {
    this.#url = parse(url)
    this.#Redis = optionalPeer<{ Redis: typeof Redis }>('ioredis', 'REDIS_URL', root).Redis
  }

  get host(): string {
    return this.#url.host
  }

  get database(): number {
    return Number(this.#url.pathname.slice(1))
  }

  /** A client that connects once, and neither queues nor repeats a command. */
  createClient(): Redis {
    return new this.#Redis(this.#url.href, {
      lazyConnect: true,
      retryStrategy: null,
      enableOfflineQueue: false,
      disconnectTimeout: 0,
      protocol: 2,
    })
  }

  /** Only the message, as the error itself holds its command's arguments. Redis may quote them. */
  describe(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException
    const password = decodeURIComponent(this.#url.password)
    const text = message || (code ?? 'Unknown error')
    return password ? text.replaceAll(password, '***') : text
  }
}

function parse(text: string): URL {
  try {
    const url = new URL(text)
    decodeURIComponent(url.username + url.password)
    // Bare punctuation in a password ends the host early, and makes a part of the password the host.
    const isWhole =
      url.hostname && /^\/?\d*$/.test(url.pathname) && !url.hash && !url.search.includes('@')
    if (/^rediss?:$/.test(url.protocol) && isWhole) return url
  } catch {
    // Not passed on as the cause, since it quotes the URL.
  }
  throw new Error(
    'REDIS_URL must look like redis://[user:password@]host[:port][/database], or rediss:// for ' +
      'TLS. Percent-encode any punctuation in the password.',
  )
}
