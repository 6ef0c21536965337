import type { Backplane } from '../../server/backplane/backplane.js'
import { MemoryBroker } from '../../server/backplane/memory.js'
import type { Question, ToPrimary, ToWorker } from './messages.js'

/** A worker's side of the channel. Without a primary it is stopping, and every answer is yes. */
export class PrimaryLink {
  readonly #waiting: ((isYes: boolean) => void)[] = []
  readonly #own = new MemoryBroker()

  constructor() {
    process.on('message', (message: ToWorker) => {
      if (message.dotwire === 'answer') this.#waiting.shift()?.(message.isYes)
      if (message.dotwire === 'published') void this.#own.publish(message.topic, message.message)
    })
    process.on('disconnect', () => this.#waiting.splice(0).forEach((answer) => answer(true)))
  }

  /** Settles once the message has left, or is known not to. */
  tell(message: ToPrimary): Promise<void> {
    return new Promise((resolve) => process.send!(message, () => resolve()))
  }

  ask(question: Question): Promise<boolean> {
    if (!process.connected) return Promise.resolve(true)
    void this.tell(question)
    return new Promise((resolve) => this.#waiting.push(resolve))
  }

  /** What the workers share through the primary. Each keeps its own states: a miss is safe. */
  backplane(node: string): Backplane {
    let lastSent = Promise.resolve()
    return {
      node,
      broker: {
        publish: (topic, message) => {
          lastSent = this.tell({ dotwire: 'published', topic, message })
          return this.#own.publish(topic, message)
        },
        subscribe: (topic, listener) => this.#own.subscribe(topic, listener),
        onResumed() {},
      },
      rates: {
        admits: (key, limit, windowMs) => this.ask({ dotwire: 'admits', key, limit, windowMs }),
        refund: (key) => this.tell({ dotwire: 'refund', key }),
      },
      claims: { claim: (key) => this.ask({ dotwire: 'claim', key }) },
      close: () => lastSent,
    }
  }
}
