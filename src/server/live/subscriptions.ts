import { CLOSE_CODES } from '../../common/live-protocol.js'
import type { Exchange } from '../pipeline/exchange.js'
import { Refusal } from '../pipeline/refusals.js'
import type { Connection } from './connection.js'
import type { Listener } from './feed.js'
import { notGranted, objectionTo, openGrant, type Grant } from './grants.js'

/** Someone who is not signed in has no session to lose, but the host may have rules of its own. */
const ANONYMOUS_TRUST_MS = 60_000

/** What a waiting push takes besides its message. */
const PUSH_BYTES = 32

class Subscription implements Listener {
  /** Set once it has been admitted. */
  grant?: Grant

  constructor(
    private readonly owner: Subscriptions,
    readonly number: number,
    readonly sealed: string,
  ) {}

  hear(json: string): void {
    this.owner.deliver(this, json)
  }
}

/**
 * One socket's subscriptions. A message waits for a check that begins after it arrived, so none
 * follows a sign-out, an expiry or a lost role. All that wait share one check.
 */
export class Subscriptions {
  readonly #byNumber = new Map<number, Subscription>()
  #waiting: (readonly [Subscription, string])[] = []
  #waitingBytes = 0
  #trustedUntil = 0
  #isCheckDue = false
  #isChecking = false

  constructor(private readonly connection: Connection) {}

  add(number: number, sealed: string): void {
    const limit = this.connection.sockets.limits.subscriptionsPerSocket
    this.remove(number)
    if (this.#byNumber.size >= limit) {
      const message = `A page can have ${limit} subscriptions (limits.subscriptionsPerSocket).`
      return this.#refuse(number, new Refusal('too_large', message))
    }
    this.#byNumber.set(number, new Subscription(this, number, sealed))
    this.check()
  }

  remove(number: number): void {
    const subscription = this.#byNumber.get(number)
    this.#byNumber.delete(number)
    if (subscription?.grant)
      this.connection.sockets.feed.remove(subscription.grant.address, subscription)
  }

  clear(): void {
    for (const number of this.#byNumber.keys()) this.remove(number)
  }

  deliver(subscription: Subscription, json: string): void {
    const { connection } = this
    const isTrusted = !this.#isChecking && Date.now() < this.#trustedUntil
    if (isTrusted) return connection.send({ push: subscription.number }, json)
    if (!connection.hasRoom(this.#waitingBytes)) return
    this.#waiting.push([subscription, json])
    this.#waitingBytes += json.length + PUSH_BYTES
    this.check()
  }

  /** Nothing more is delivered until the next check. */
  distrust(): void {
    this.#trustedUntil = 0
  }

  check(): void {
    this.distrust()
    this.#isCheckDue = true
    if (this.#isChecking) return
    this.#isChecking = true
    // Not within the command that publishes, which may have more to publish.
    setImmediate(() => void this.#checkWhileDue())
  }

  async #checkWhileDue(): Promise<void> {
    const { connection } = this
    // New cookies start a check when they come.
    while (this.#isCheckDue && connection.isOpen && connection.credentials.areCurrent()) {
      this.#isCheckDue = false
      const count = this.#waiting.length
      const subscriptions = [...this.#byNumber.values()]
      const verdicts = await this.#ask(subscriptions)
      if (!verdicts) return connection.leave(CLOSE_CODES.denied, 'This page is no longer yours.')
      if (!connection.credentials.areCurrent()) break

      this.#trustedUntil = Date.now() + this.#trustMs
      subscriptions.forEach((subscription, index) => this.#settle(subscription, verdicts[index]!))
      for (const [subscription, json] of this.#waiting.splice(0, count)) {
        this.#waitingBytes -= json.length + PUSH_BYTES
        if (this.#has(subscription)) connection.send({ push: subscription.number }, json)
      }
    }
    this.#isChecking = false
  }

  /** Gives nothing if the visitor is turned away, or has become another. */
  async #ask(subscriptions: readonly Subscription[]): Promise<(Grant | Refusal)[] | undefined> {
    const { line, caller } = this.connection
    const verdicts: (Grant | Refusal)[] = []
    let identity: string | undefined
    const refusal = await line.check(async (exchange) => {
      identity = exchange.visitor.identity
      for (const subscription of subscriptions) verdicts.push(await judge(subscription, exchange))
    })
    return !refusal && identity === caller.identity ? verdicts : undefined
  }

  #settle(subscription: Subscription, verdict: Grant | Refusal): void {
    if (!this.#has(subscription)) return
    if (verdict instanceof Refusal) return this.#refuse(subscription.number, verdict)
    if (subscription.grant) return
    const { feed } = this.connection.sockets
    subscription.grant = verdict
    feed.add(verdict.address, subscription)
    const missed = !feed.history.isQuietSince(verdict.address, verdict.since)
    this.connection.send({ subscribed: subscription.number, missed })
  }

  #refuse(number: number, { code, message }: Refusal): void {
    this.remove(number)
    this.connection.send({ refused: number, error: code, message })
  }

  #has(subscription: Subscription): boolean {
    return this.#byNumber.get(subscription.number) === subscription
  }

  get #trustMs(): number {
    const { sockets, caller } = this.connection
    const { socketTrustSeconds } = sockets.application.options
    if (socketTrustSeconds !== undefined) return socketTrustSeconds * 1000
    return caller.isSignedIn ? 0 : ANONYMOUS_TRUST_MS
  }
}

async function judge(subscription: Subscription, exchange: Exchange): Promise<Grant | Refusal> {
  const grant = subscription.grant ?? openGrant(exchange, subscription.sealed)
  return grant ? ((await objectionTo(grant, exchange)) ?? grant) : notGranted()
}
