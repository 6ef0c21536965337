/** Counts the requests whose code is running, which it may be long after their sender has left. */
export class RunningRequests {
  #count = 0
  #onIdle?: () => void

  get count(): number {
    return this.#count
  }

  /** False once `finish` has been called. */
  begin(): boolean {
    if (this.#onIdle) return false
    this.#count++
    return true
  }

  end(): void {
    if (--this.#count === 0) this.#onIdle?.()
  }

  /** Lets no more begin, and waits for the rest to end. */
  finish(): Promise<void> {
    return new Promise((resolve) => {
      this.#onIdle = resolve
      if (this.#count === 0) resolve()
    })
  }
}
