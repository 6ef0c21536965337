/** A page that is further behind than this is better served by a refresh. */
const MAX_BACKLOG = 100

/** Runs one subscription's commands, one at a time and in order. */
export class Inbox {
  #backlog: unknown[][] = []
  #hasGap = false
  #isWorking = false

  constructor(
    private readonly receive: (args: unknown[]) => Promise<unknown>,
    private readonly catchUp: () => Promise<unknown>,
  ) {}

  add(args: unknown[]): void {
    // A run that waits covers any later message, if the command takes none.
    if (args.length === 0 && this.#backlog.length > 0) return
    if (this.#backlog.push(args) > MAX_BACKLOG) this.noteGap()
    else void this.#work()
  }

  /** Catching up also covers the messages that wait. */
  noteGap(): void {
    this.#backlog = []
    this.#hasGap = true
    void this.#work()
  }

  clear(): void {
    this.#backlog = []
    this.#hasGap = false
  }

  async #work(): Promise<void> {
    if (this.#isWorking) return
    this.#isWorking = true
    while (this.#hasGap || this.#backlog.length > 0) {
      const args = this.#hasGap ? undefined : this.#backlog.shift()
      this.#hasGap = false
      // The user has been told of a failure.
      await (args ? this.receive(args) : this.catchUp()).catch(() => {})
    }
    this.#isWorking = false
  }
}
