/** Lets callers go one at a time, in the order in which they came. */
export class Turns {
  #last: Promise<void> = Promise.resolve()

  /** Gives the function that ends the turn. */
  async next(): Promise<() => void> {
    const previous = this.#last
    let end!: () => void
    this.#last = new Promise((resolve) => (end = resolve))
    await previous
    return end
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
