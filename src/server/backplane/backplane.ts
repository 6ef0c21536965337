/** Carries messages to every process of the app, this one included. Any message may be lost. */
export interface Broker {
  publish(topic: string, message: string): Promise<void>
  /** Settles once messages will arrive, or once it is known that they cannot. Gives the way to stop. */
  subscribe(topic: string, listener: (message: string) => void): Promise<() => void>
  /** Called when delivery has resumed after a time in which messages may have been lost. */
  onResumed(listener: () => void): void
}

export interface RateLimiter {
  /** Counts one use of `key`, and says whether that is within `limit` for the current window. */
  admits(key: string, limit: number, windowMs: number): boolean | Promise<boolean>
  /** Takes back one use, where only failures are to count. */
  refund(key: string): void | Promise<void>
}

/** How long a claim is remembered. A request is resent as soon as its connection breaks. */
export const CLAIM_SECONDS = 10 * 60

export interface Claims {
  /** Whether this is the first time that any process has asked for `key`. */
  claim(key: string): boolean | Promise<boolean>
}

/** Cached states, for the processes that did not make them. Any entry may be lost. */
export interface SharedStates {
  /** Makes room by dropping the oldest, so that all together stay within `maxBytes`. */
  add(key: string, json: string, maxBytes: number): void
  get(key: string): Promise<string | undefined>
  delete(key: string): void
}

/** What the processes of one app share. No part of it rejects: a fault makes it share less. */
export interface Backplane {
  /** The same in all the processes that reach each other without Redis. */
  readonly node: string
  readonly broker: Broker
  readonly rates: RateLimiter
  readonly claims: Claims
  readonly states?: SharedStates
  close(): Promise<void>
}
