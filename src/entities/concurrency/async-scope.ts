import { AsyncLocalStorage } from 'node:async_hooks'

/**
 * A value for all that some async work calls. Before Node 24, tracking that slows down every promise
 * of the process, so it is on only while such work is running.
 */
export class AsyncScope<Value> {
  readonly #storage = new AsyncLocalStorage<Value>()
  #running = 0

  get value(): Value | undefined {
    return this.#storage.getStore()
  }

  async run<Result>(value: Value, work: () => Result | Promise<Result>): Promise<Result> {
    this.#running++
    try {
      return await this.#storage.run(value, work)
    } finally {
      if (--this.#running === 0) this.#storage.disable()
    }
  }
}
