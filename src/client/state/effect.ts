import type { Cell, Reading } from './cell.js'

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
  #update: (() => void) | undefined
  #first: Reading | undefined
  /** The last reading that the current run has made. */
  #last: Reading | undefined
  #isPending = false

  constructor(update: () => void) {
    this.#update = update
    this.#run()
  }

  /** @internal A run mostly reads what the last one did, in the same order, and then changes nothing here. */
  dependOn(cell: Cell): void {
    const last = this.#last
    if (last?.cell === cell) return
    let reading = last ? last.next : this.#first
    if (reading?.cell !== cell) {
      if (reading) this.#releaseRest()
      reading = cell.add(this)
      if (last) last.next = reading
      else this.#first = reading
    }
    this.#last = reading
  }

  /** @internal */
  schedule(): void {
    if (this.#isPending) return
    this.#isPending = true
    if (pending.push(this) === 1) queueMicrotask(Effect.flush)
  }

  dispose(): void {
    this.#update = this.#last = undefined
    this.#releaseRest()
  }

  #run(): void {
    const outer = Effect.running
    Effect.running = this
    this.#isPending = false
    this.#last = undefined
    try {
      this.#update?.()
    } catch (error) {
      // One broken binding must not freeze the rest of the page.
      reportError(error)
    }
    Effect.running = outer
    if (this.#update) this.#releaseRest()
    else this.dispose()
  }

  /** Ends the readings that come after `#last`. */
  #releaseRest(): void {
    const last = this.#last
    for (let it = last ? last.next : this.#first; it; it = it.next) it.cell.remove(it)
    if (last) last.next = undefined
    else this.#first = undefined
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
