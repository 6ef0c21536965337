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
}

/** What the processes of one app share. */
export interface Backplane {
  readonly broker: Broker
  readonly rates: RateLimiter
  close(): Promise<void>
}
