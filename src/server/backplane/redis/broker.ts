import type { Backplane, Broker } from '../backplane.js'
import type { Link } from './link.js'
import type { Prefixes } from './prefixes.js'

const TOPIC = 'topic:'
/** Where a node says that Redis missed some of its messages. The others could not know. */
const LOSSES = 'losses'

type Listener = (message: string) => void

/**
 * Carries messages between nodes. Within a node they travel as they would without Redis, so that
 * part never waits or fails. As with signatures, the newest secret sends and every secret receives.
 */
export class RedisBroker implements Broker {
  readonly #topics = new Map<string, { listeners: Set<Listener>; subscribed: Promise<unknown> }>()
  readonly #onResumed: (() => void)[] = []
  readonly #sender: string
  #hasLostMessages = false

  constructor(
    private readonly local: Backplane,
    private readonly link: Link,
    private readonly prefixes: Prefixes,
  ) {
    this.#sender = `${local.node} `
    link.on('connected', (wasDown) => void this.#catchUp(wasDown))
    link.on('message', (channel, text) => this.#receive(channel.slice(prefixes[0].length), text))
  }

  publish(topic: string, message: string): Promise<void> {
    void this.#send(TOPIC + topic, message)
    return this.local.broker.publish(topic, message)
  }

  async subscribe(topic: string, listener: Listener): Promise<() => void> {
    const name = TOPIC + topic
    const entry = this.#topics.get(name) ?? {
      listeners: new Set(),
      subscribed: this.#listen([name]),
    }
    this.#topics.set(name, entry)
    entry.listeners.add(listener)
    const [stopLocal] = await Promise.all([
      this.local.broker.subscribe(topic, listener),
      entry.subscribed,
    ])

    return () => {
      stopLocal()
      if (!entry.listeners.delete(listener) || entry.listeners.size > 0) return
      this.#topics.delete(name)
      void this.link.askListening((redis) => redis.unsubscribe(...this.#channelsOf(name)))
    }
  }

  onResumed(listener: () => void): void {
    this.#onResumed.push(listener)
  }

  async #send(name: string, message: string): Promise<void> {
    const channel = this.prefixes[0] + name
    const receivers = await this.link.ask((redis) => redis.publish(channel, this.#sender + message))
    if (receivers === undefined) this.#hasLostMessages = true
  }

  #receive(name: string, text: string): void {
    if (text.startsWith(this.#sender)) return
    if (name === LOSSES) return this.#resume()
    const message = text.slice(text.indexOf(' ') + 1)
    for (const listener of this.#topics.get(name)?.listeners ?? []) listener(message)
  }

  async #catchUp(wasDown: boolean): Promise<void> {
    const mayHaveMissed = wasDown || this.#topics.size > 0
    if (!(await this.#listen([LOSSES, ...this.#topics.keys()]))) return
    if (this.#hasLostMessages) {
      this.#hasLostMessages = false
      void this.#send(LOSSES, '')
    }
    if (mayHaveMissed) this.#resume()
  }

  #resume(): void {
    for (const listener of this.#onResumed) listener()
  }

  #listen(names: readonly string[]): Promise<boolean> {
    // One at a time: a node may have more topics than a call can have arguments.
    const subscribe = (name: string) =>
      this.link.askListening((redis) => redis.subscribe(...this.#channelsOf(name)))
    return Promise.all(names.map(subscribe)).then((counts) => counts.every(Boolean))
  }

  #channelsOf(name: string): string[] {
    return this.prefixes.map((prefix) => prefix + name)
  }
}
