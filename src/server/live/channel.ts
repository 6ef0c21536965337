export interface Outlet {
  /** Never throws. */
  publish(topic: Topic<{} | void>, message: unknown): void
}

/** The apps that run in this process. A channel belongs to none, so that a host app can import it. */
export const outlets = new Set<Outlet>()

/** What a `<dot:Subscription>` listens to: a channel, or the part of it that `for` gives. */
export class Topic<Message extends {} | void> {
  /** Has no value. Views take the type of their command's parameter from it. */
  declare readonly messageType: Message
  /** @internal */ readonly channelName: string
  /** @internal */ readonly key: string | undefined

  /** @internal */
  constructor(channelName: string, key?: string) {
    this.channelName = channelName
    this.key = key
  }

  /** Sends to the open pages of every process. It does not wait, and only logs a failure. */
  publish(message: Message): void {
    for (const outlet of outlets) outlet.publish(this, message)
  }
}

/**
 * Carries messages from any server code to open pages. Export it as a constant of the app.
 *
 * @example
 * export const taskChanged = new Channel<Task>('tasks')
 * taskChanged.for(task.boardId).publish(task)
 */
export class Channel<Message extends {} | void = void> extends Topic<Message> {
  /** @param name Identifies it among the app's channels, in all processes. */
  constructor(name: string) {
    super(name)
    if (!name || typeof name !== 'string') {
      throw new Error("A Channel needs a name, as in new Channel('tasks').")
    }
  }

  /** The topic of one board, user or record. Its messages reach only those who subscribe to it. */
  for(key: string | number | bigint): Topic<Message> {
    // Every visitor whose key is missing would share a topic.
    if (!['string', 'number', 'bigint'].includes(typeof key)) {
      throw new Error(`A key of the channel ${this.channelName} has to be a string or a number.`)
    }
    return new Topic(this.channelName, `${key}`)
  }
}
