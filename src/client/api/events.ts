import type { PostbackDetails } from '../commands/invocation.js'
import { hub } from '../events.js'
import { page } from '../page.js'
import { untracked } from '../state/effect.js'
import type { State } from './state.js'

type Subscriber<Details> = (details: Details) => void

/** One thing that happens on a page. Subscribers are called in the order in which they came. */
export class ClientEvent<Details = object> {
  /** Whether each is to be called only once. */
  readonly #subscribers = new Map<Subscriber<Details>, boolean>()
  #replay?: Details

  /** @internal */
  constructor(private readonly options: { replays?: boolean; onSubscribe?: () => void } = {}) {}

  subscribe(subscriber: Subscriber<Details>): void {
    this.#add(subscriber, false)
  }

  subscribeOnce(subscriber: Subscriber<Details>): void {
    this.#add(subscriber, true)
  }

  unsubscribe(subscriber: Subscriber<Details>): void {
    this.#subscribers.delete(subscriber)
  }

  /** @internal */
  get hasSubscribers(): boolean {
    return this.#subscribers.size > 0
  }

  /** @internal */
  trigger(details: Details): void {
    if (this.options.replays) this.#replay = details
    for (const subscriber of Array.from(this.#subscribers.keys())) this.#call(subscriber, details)
  }

  #add(subscriber: Subscriber<Details>, isOnce: boolean): void {
    if (typeof subscriber !== 'function') throw new TypeError('A subscriber has to be a function.')
    this.#subscribers.set(subscriber, isOnce)
    this.options.onSubscribe?.()
    if (this.#replay) this.#call(subscriber, this.#replay)
  }

  #call(subscriber: Subscriber<Details>, details: Details): void {
    if (!this.#subscribers.has(subscriber)) return
    if (this.#subscribers.get(subscriber)) this.unsubscribe(subscriber)
    try {
      untracked(() => subscriber(details))
    } catch (error) {
      // A script's mistake must not stop a command half way, nor the other subscribers.
      reportError(error)
    }
  }
}

type Ended = PostbackDetails & { readonly error: unknown }
type Call = PostbackDetails & { readonly methodId: string; readonly methodArgs: readonly unknown[] }
type Navigation = { readonly url: string }

export function connectEvents(newState: ClientEvent<State>) {
  const events = {
    init: new ClientEvent({ replays: true }),
    initCompleted: new ClientEvent({ replays: true }),
    postbackHandlersStarted: new ClientEvent<PostbackDetails>(),
    postbackHandlersCompleted: new ClientEvent<PostbackDetails>(),
    beforePostback: new ClientEvent<PostbackDetails & { cancel: boolean }>(),
    postbackResponseReceived: new ClientEvent<PostbackDetails>(),
    postbackCommitInvoked: new ClientEvent<PostbackDetails>(),
    postbackViewModelUpdated: new ClientEvent<PostbackDetails>(),
    postbackRejected: new ClientEvent<Ended>(),
    afterPostback: new ClientEvent<Ended>(),
    error: new ClientEvent<Ended & { handled: boolean }>(),
    redirect: new ClientEvent<Navigation & { readonly replace: boolean }>(),
    newState,
    staticCommandMethodInvoking: new ClientEvent<Call>(),
    staticCommandMethodInvoked: new ClientEvent<Call & { readonly result: unknown }>(),
    staticCommandMethodFailed: new ClientEvent<Call & { readonly error: unknown }>(),
    spaNavigating: new ClientEvent<Navigation & { cancel: boolean }>(),
    spaNavigated: new ClientEvent<Navigation>(),
    spaNavigationFailed: new ClientEvent<Navigation & { readonly error: unknown }>(),
  }
  hub.listener = (name, details) => events[name as keyof typeof events]?.trigger(details as never)
  // This module may be loaded after the page has started.
  if (page.state) for (const name of ['init', 'initCompleted']) hub.listener(name, {})
  return events
}
