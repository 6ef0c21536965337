import type { Redis } from 'ioredis'

const TICK_MS = 250
const ANSWER_TICKS = 4
/** There is more to wait for at first: a name, a route and TLS. */
const OPENING_TICKS = 20
/** Without a ping, a connection that only listens would never find that it is dead. */
const PING_TICKS = 20

export type Command<Result> = (redis: Redis) => Promise<Result>

/**
 * One connection, which ends itself if Redis owes an answer and stays silent. It counts ticks where
 * ioredis has timeouts, which also fire when it was this process that was too busy to read.
 */
export class Connection {
  /** Gives the first thing that went wrong. */
  readonly ended: Promise<unknown>
  #failure?: unknown
  #owed = 0
  #bytesRead = 0
  #silentTicks = 0

  constructor(readonly redis: Redis) {
    const watchdog = setInterval(() => this.#tick(), TICK_MS).unref()
    redis.on('error', (error) => (this.#failure ??= error))
    this.ended = new Promise((resolve) => {
      redis.once('end', () => {
        clearInterval(watchdog)
        resolve(this.#failure ?? new Error('The connection was closed'))
      })
    })
  }

  async open(): Promise<void> {
    await this.ask((redis) => redis.connect()).catch((error) => (this.#failure ??= error))
    // ioredis reports a database that does not exist, and goes on with another.
    if (this.#failure) throw this.#failure
  }

  async ask<Result>(command: Command<Result>): Promise<Result> {
    if (this.#owed++ === 0) this.#silentTicks = 0
    try {
      return await command(this.redis)
    } finally {
      this.#owed--
    }
  }

  end(failure?: unknown): void {
    this.#failure ??= failure
    this.redis.disconnect()
  }

  #tick(): void {
    const bytesRead = this.redis.stream?.bytesRead ?? 0
    this.#silentTicks = bytesRead === this.#bytesRead ? this.#silentTicks + 1 : 0
    this.#bytesRead = bytesRead

    const patience = this.redis.status === 'ready' ? ANSWER_TICKS : OPENING_TICKS
    if (this.#owed > 0 && this.#silentTicks >= patience) this.end(new Error('It does not answer'))
    else if (this.#silentTicks >= PING_TICKS) this.ask((redis) => redis.ping()).catch(() => {})
  }
}
