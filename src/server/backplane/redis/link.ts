import { EventEmitter } from 'node:events'
import { setTimeout as delay } from 'node:timers/promises'
import { log, logError } from '../../log.js'
import { Connection, type Command } from './connection.js'
import type { Driver } from './driver.js'

const START_WAIT_MS = 1000
const FIRST_RETRY_MS = 100
const LAST_RETRY_MS = 2000

interface Events {
  connected: [wasDown: boolean]
  message: [channel: string, message: string]
}

/**
 * Redis for as long as it is there: a connection for commands and one for listening, which come and
 * go together. While they are gone, every command gives `undefined` at once.
 */
export class Link extends EventEmitter<Events> {
  #ready?: { readonly commands: Connection; readonly listening: Connection }
  #connections: readonly Connection[] = []
  #isDown = false
  #isClosed = false
  readonly #refusals = new Set<string>()

  constructor(private readonly driver: Driver) {
    super()
  }

  /** Waits a moment for Redis, so that the first requests have it. */
  async open(): Promise<void> {
    const firstOutcome = new Promise<void>((resolve) => void this.#stayConnected(resolve))
    await Promise.race([firstOutcome, delay(START_WAIT_MS, undefined, { ref: false })])
  }

  ask<Result>(command: Command<Result>): Promise<Result | undefined> {
    return this.#askOn(this.#ready?.commands, command)
  }

  askListening<Result>(command: Command<Result>): Promise<Result | undefined> {
    return this.#askOn(this.#ready?.listening, command)
  }

  /** What has been asked so far still reaches Redis. */
  async close(): Promise<void> {
    this.#isClosed = true
    await this.ask((redis) => redis.quit())
    for (const connection of this.#connections) connection.end()
  }

  async #stayConnected(onOutcome: () => void): Promise<void> {
    for (let pause = FIRST_RETRY_MS; !this.#isClosed; pause = Math.min(2 * pause, LAST_RETRY_MS)) {
      const failure = await this.#connectUntilFailure(onOutcome)
      if (!this.#isDown) pause = FIRST_RETRY_MS
      if (!this.#isDown && !this.#isClosed) this.#log('is unavailable', failure)
      this.#isDown = true
      onOutcome()
      await delay(pause * (0.5 + Math.random() / 2), undefined, { ref: false })
    }
  }

  async #connectUntilFailure(onConnected: () => void): Promise<unknown> {
    const commands = new Connection(this.driver.createClient())
    const listening = new Connection(this.driver.createClient())
    listening.redis.on('message', (channel, message) => this.emit('message', channel, message))
    this.#connections = [commands, listening]
    try {
      await Promise.all([commands.open(), listening.open()])
      this.#ready = { commands, listening }
      if (this.#isDown) log().info('Redis at %s is back.', this.driver.host)
      this.emit('connected', this.#isDown)
      this.#isDown = false
      onConnected()
      return await Promise.race([commands.ended, listening.ended])
    } catch (error) {
      return error
    } finally {
      this.#ready = undefined
      for (const connection of this.#connections) connection.end()
    }
  }

  async #askOn<Result>(connection: Connection | undefined, command: Command<Result>) {
    try {
      return await connection?.ask(command)
    } catch (error) {
      if ((error as Error).name === 'ReplyError') this.#noteRefusal(connection!, error as Error)
      return undefined
    }
  }

  #noteRefusal(connection: Connection, error: Error): void {
    const [code = ''] = error.message.split(' ', 1)
    // After a failover, the same address leads to the new primary.
    if (code === 'READONLY') connection.end(error)
    else if (!this.#refusals.has(code)) this.#log('refuses a command', error)
    this.#refusals.add(code)
  }

  #log(problem: string, error: unknown): void {
    const what = `Redis at ${this.driver.host} ${problem}. Pages go on without it`
    logError(what, this.driver.describe(error))
  }
}
