/** Together these bound the inspector's memory, whatever the app sends. */
import type { Excerpt } from './inspected-request.js'

export const MAX_REQUESTS = 100
/** Of each list in a request. */
export const MAX_ITEMS = 100
/** In characters, for a value, a name or a message. */
export const MAX_TEXT = 300
/** For a statement or a stack. */
export const MAX_LONG_TEXT = 4000

export const shortened = (text: string, limit = MAX_TEXT): string =>
  text.length > limit ? `${text.slice(0, limit)}…` : text

/** Keeps the first items, and only counts the rest, which are never made. */
export class Collector<Item> {
  readonly #items: Item[] = []
  count = 0

  static of<Given, Item>(all: Iterable<Given>, make: (given: Given) => Item): Excerpt<Item> {
    const collector = new Collector<Item>()
    for (const given of all) collector.add(() => make(given))
    return collector.excerpt
  }

  add(make: () => Item): void {
    if (this.count++ < MAX_ITEMS) this.#items.push(make())
  }

  get excerpt(): Excerpt<Item> {
    return { items: this.#items, omitted: this.count - this.#items.length }
  }
}

export const NOTHING: Excerpt<never> = { items: [], omitted: 0 }
