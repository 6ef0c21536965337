import { bind, defineControl, inBrowser, prop, SubscriptionSite } from '../../compiler/index.js'

const subscription = inBrowser(
  new URL('../../client/live/subscription.js', import.meta.url),
  'subscription',
)

/** Runs a command whenever the server publishes to a channel. It renders nothing. */
export const Subscription = defineControl({
  props: {
    /** A resource binding that gives a `Channel`, or one topic of it: `tasks.for(boardId)`. */
    Channel: prop.value('any', { required: true }),
    Message: prop.derived('resource: _control.Channel!.messageType'),
    /** A lambda or a method is passed the message. It validates nothing and waits its turn. */
    Received: prop.command({ required: true, argumentLike: 'Message', isUnprompted: true }),
    /** Runs when messages may have been missed. The default is a postback that only loads the state. */
    Reconnected: prop.command({ isUnprompted: true }),
    Refresh: prop.derived('command: null', { isUnprompted: true }),
  },
  render({ Channel, Received, Reconnected, Refresh }, context) {
    if (Channel.kind === 'error') return undefined
    const site = SubscriptionSite.of(Channel, Received)
    if (!site) {
      context.refuse(
        'Channel',
        'Channel needs a resource binding that gives a channel, or a topic of one.',
        "Export one, as in `export const changed = new Channel<Task>('tasks')`, and write Channel={resource: changed}.",
      )
      return undefined
    }
    const options = {
      received: Received,
      site,
      reconnected: Reconnected ?? Refresh,
      isRefresh: !Reconnected,
    }
    return { kind: 'anchor', behavior: bind('subscription', subscription, options) }
  },
})
