import { encode } from '../../common/state/encode.js'
import { isReadable } from '../../common/state/members.js'
import type { StateType } from '../../common/state/state-type.js'
import type { Application } from '../application.js'
import type { Runtime } from '../compiled-page.js'
import { logError } from '../log.js'
import { verifySecrecy } from '../state/secrecy.js'
import { outlets, type Outlet, type Topic } from './channel.js'
import { warnOfIdlePermissions } from './channel-permissions.js'
import { History } from './history.js'

/**
 * Every process hears every message. That is how the one that gets a page's socket knows what was
 * published since another one rendered it.
 */
const BROKER_TOPIC = 'pushes'

/** What the compiler makes of a `<dot:Subscription>`. */
export interface CompiledSubscription {
  /** The app's channels whose messages have its type. */
  readonly channels: readonly Topic<{} | void>[]
  /** Absent if its command takes none. */
  readonly message?: StateType
  /** A hash of `message`. */
  readonly shape: string
  /** The conditions around it that read no viewmodel. */
  readonly guards: readonly ((runtime: Runtime) => Promise<unknown>)[]
}

export interface Listener {
  /** `json` is empty for a command that takes no message. */
  hear(json: string): void
}

/** For each channel, the forms in which views take its messages, by their shapes. */
type Forms = Map<string, Map<string, StateType | undefined>>

/** Names a topic's messages in one form. JSON has no line break, which the broker's text relies on. */
export const addressOf = (topic: Topic<{} | void>, shape: string): string =>
  JSON.stringify([topic.channelName, shape, topic.key])

export const channelNameIn = (address: string): string => (JSON.parse(address) as [string])[0]

/** Takes what the app publishes to the broker, and what the broker brings to this process's sockets. */
export class Feed implements Outlet {
  readonly history = new History()
  readonly #forms: Forms
  readonly #listeners = new Map<string, Set<Listener>>()
  readonly #subscribed: Promise<() => void>

  constructor(private readonly application: Application) {
    this.#forms = formsOf(application)
    if (this.#forms.size > 0) warnOfIdlePermissions(application, this.#forms.keys())
    const { broker } = application.backplane
    this.#subscribed = broker.subscribe(BROKER_TOPIC, (text) => this.#receive(text))
    void this.#subscribed.then(() => this.history.begin())
    outlets.add(this)
  }

  /** Encodes here, so that nothing private leaves the process and no socket has to encode again. */
  publish(topic: Topic<{} | void>, message: unknown): void {
    const { broker } = this.application.backplane
    const report = (error: unknown) => logError(`Publishing to ${topic.channelName} failed`, error)
    for (const [shape, type] of this.#forms.get(topic.channelName) ?? []) {
      try {
        const json = type ? this.#encode(type, message) : ''
        broker.publish(BROKER_TOPIC, `${addressOf(topic, shape)}\n${json}`).catch(report)
      } catch (error) {
        report(error)
      }
    }
  }

  add(address: string, listener: Listener): void {
    this.#listeners.set(address, (this.#listeners.get(address) ?? new Set()).add(listener))
  }

  remove(address: string, listener: Listener): void {
    const listeners = this.#listeners.get(address)
    if (listeners?.delete(listener) && listeners.size === 0) this.#listeners.delete(address)
  }

  close(): void {
    outlets.delete(this)
    void this.#subscribed.then((stop) => stop())
  }

  #encode(type: StateType, message: unknown): string {
    const { depth, socketMessageBytes } = this.application.limits
    const json = JSON.stringify(
      encode(type, message, { includes: isReadable, maxDepth: depth }) ?? null,
    )
    if (Buffer.byteLength(json) <= socketMessageBytes) return json
    throw new Error(`The message is over limits.socketMessageBytes (${socketMessageBytes}).`)
  }

  #receive(text: string): void {
    const [address = '', json = ''] = text.split('\n')
    // A slice would keep the whole message in memory for as long as the history has it.
    this.history.note(Buffer.from(address).toString())
    for (const listener of this.#listeners.get(address) ?? []) listener.hear(json)
  }
}

function formsOf({ build }: Application): Forms {
  const forms: Forms = new Map()
  const known = new Map<string, unknown>()
  for (const { compiled } of build.pages) {
    for (const { channels, shape, message } of compiled.subscriptions?.values() ?? []) {
      if (message) verifySecrecy(message)
      for (const channel of channels) {
        const name = channel.channelName
        if ((known.get(name) ?? channel) !== channel) {
          throw new Error(`Two channels are named ${name}. Give each a name of its own.`)
        }
        known.set(name, channel)
        forms.set(name, (forms.get(name) ?? new Map()).set(shape, message))
      }
    }
  }
  return forms
}
