import type { ValueType } from '../typescript/value-type.js'
import type { Command, Value } from './value.js'

/** The type of the messages, if this is the type of a channel or of one of its topics. */
export const messageTypeOf = (type: ValueType | undefined): ValueType | undefined =>
  type?.member('publish') && type.member('messageType')?.type

/** As an option of a browser part, it gives the page's grant and the type of the messages. */
export class SubscriptionSite {
  /** @internal Nothing unless `topic` is a resource that gives one. */
  static of(topic: Value, received: Command): SubscriptionSite | undefined {
    const message = topic.timing === 'resource' ? messageTypeOf(topic.parts.type) : undefined
    return message && new SubscriptionSite(topic, message, received)
  }

  private constructor(
    /** @internal */ readonly topic: Value,
    /** @internal */ readonly message: ValueType,
    /** @internal */ readonly received: Command,
  ) {}
}
