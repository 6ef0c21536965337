import type ko from 'knockout'

let lastId = 0
let pending: Effect[] = []
let isFlushing = false

/** A binding's update of the DOM. It runs at once, and again after anything that it read changes. */
export class Effect {
  static running: Effect | undefined

  /** Brings the DOM up to date now, rather than at the end of the current task. */
  static flush(this: void): void {
    // Moving a focused input raises events, whose commands flush too.
    if (isFlushing) return
    isFlushing = true
    while (pending.length > 0) {
      // Older first: a list removes a row before the row's bindings can trip over missing data.
      const batch = pending.sort((a, b) => a.#id - b.#id)
      pending = []
      for (const effect of batch) effect.#run()
    }
    isFlushing = false
  }

  readonly #id = ++lastId
  readonly #cells: ko.Subscribable[] = []
  readonly #subscriptions: ko.Subscription[] = []
  #update: (() => void) | undefined
  #reads = 0
  #isPending = false

  constructor(update: () => void) {
    this.#update = update
    this.#run()
  }

  /** @internal A run mostly reads what the last one did, in the same order, and then changes nothing here. */
  dependOn(cell: ko.Subscribable): void {
    if (this.#cells[this.#reads - 1] === cell) return
    if (this.#cells[this.#reads] !== cell) {
      this.#release(this.#reads)
      this.#cells.push(cell)
      this.#subscriptions.push(cell.subscribe(this.#schedule))
    }
    this.#reads++
  }

  dispose(): void {
    this.#update = undefined
    this.#release(0)
  }

  readonly #schedule = (): void => {
    if (this.#isPending) return
    this.#isPending = true
    if (pending.push(this) === 1) queueMicrotask(Effect.flush)
  }

  #run(): void {
    const outer = Effect.running
    Effect.running = this
    this.#isPending = false
    this.#reads = 0
    try {
      this.#update?.()
    } catch (error) {
      // One broken binding must not freeze the rest of the page.
      console.error(error)
    }
    Effect.running = outer
    this.#release(this.#update ? this.#reads : 0)
  }

  #release(from: number): void {
    while (this.#cells.length > from) {
      this.#cells.pop()
      this.#subscriptions.pop()!.dispose()
    }
  }
}

/** Runs code whose reads are not the current effect's business. */
export function untracked<T>(action: () => T): T {
  const outer = Effect.running
  Effect.running = undefined
  try {
    return action()
  } finally {
    Effect.running = outer
  }
}
