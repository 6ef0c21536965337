import type { ScriptLimits } from '../../../server/script-limits.js'
import { Thread } from './thread.js'

const IDLE_MS = 60_000

/**
 * Each running script has a thread to itself, and none waits for another's: it may hold a lock that
 * the other needs. Their number is bounded all the same, as interceptors run in transactions, of
 * which there are few, and endpoints queue before they begin.
 */
export class Threads {
  readonly #busy = new Set<Thread>()
  readonly #idle = new Map<Thread, NodeJS.Timeout>()

  constructor(private readonly limits: ScriptLimits) {}

  async take(): Promise<Thread> {
    // The latest, so that those of a past rush get to retire.
    const rested = [...this.#idle.keys()].findLast(({ isStopped }) => !isStopped)
    const thread = rested ?? new Thread(this.limits)
    clearTimeout(this.#idle.get(thread))
    this.#idle.delete(thread)
    this.#busy.add(thread)
    try {
      if (!rested) await thread.next()
      return thread
    } catch (error) {
      this.release(thread, false)
      throw error
    }
  }

  release(thread: Thread, isReusable: boolean): void {
    this.#busy.delete(thread)
    const retire = () => {
      this.#idle.delete(thread)
      void thread.stop()
    }
    if (isReusable && !thread.isStopped) this.#idle.set(thread, setTimeout(retire, IDLE_MS).unref())
    else retire()
  }

  async close(): Promise<void> {
    const reason = new Error('The app is stopping.')
    for (const timer of this.#idle.values()) clearTimeout(timer)
    await Promise.all([...this.#busy, ...this.#idle.keys()].map((thread) => thread.stop(reason)))
  }
}
