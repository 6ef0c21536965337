import ko from 'knockout'

export interface Reader {
  schedule(): void
}

/** One reading of a cell. It is in two linked lists: its cell's, and its reader's. */
export interface Reading {
  readonly cell: Cell
  readonly reader: Reader
  earlier: Reading | undefined
  later: Reading | undefined
  /** What the same reader read next. */
  next: Reading | undefined
}

/**
 * Stands for something that can change, and knows who has read it. A page has one for each member
 * that it shows, so it is far smaller than a Knockout subscribable, and gets one only on demand.
 */
export class Cell {
  #latest: Reading | undefined
  #subscribable: ko.Subscribable | undefined

  get hasReaders(): boolean {
    return Boolean(this.#latest ?? this.#subscribable?.getSubscriptionsCount())
  }

  /** What a `ko.computed` depends on in its place. */
  get subscribable(): ko.Subscribable {
    return (this.#subscribable ??= new ko.subscribable())
  }

  add(reader: Reader): Reading {
    const earlier = this.#latest
    const reading: Reading = { cell: this, reader, earlier, later: undefined, next: undefined }
    if (earlier) earlier.later = reading
    return (this.#latest = reading)
  }

  remove({ earlier, later }: Reading): void {
    if (earlier) earlier.later = later
    if (later) later.earlier = earlier
    else this.#latest = earlier
  }

  notify(): void {
    for (let reading = this.#latest; reading; reading = reading.earlier) reading.reader.schedule()
    this.#subscribable?.notifySubscribers()
  }
}
