/** Lets `width` callers go at once, and the others in the order in which they came. */
export class Turns {
  readonly #waiting: (() => void)[] = []
  #free: number

  constructor(width = 1) {
    this.#free = width
  }

  get waiting(): number {
    return this.#waiting.length
  }

  /** Gives the function that ends the turn, which has to be called exactly once. */
  async next(): Promise<() => void> {
    if (this.#free > 0) this.#free--
    else await new Promise<void>((resolve) => this.#waiting.push(resolve))
    return () => {
      const following = this.#waiting.shift()
      if (following) following()
      else this.#free++
    }
  }

  async take<Result>(work: () => Promise<Result>): Promise<Result> {
    const end = await this.next()
    try {
      return await work()
    } finally {
      end()
    }
  }
}
