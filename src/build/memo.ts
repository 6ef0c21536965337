/** What has been worked out from an object, for as long as that lives. */
export class Memo<Key extends object, Value> {
  readonly #known = new WeakMap<Key, Value>()

  get(key: Key, make: () => Value): Value {
    if (!this.#known.has(key)) this.#known.set(key, make())
    return this.#known.get(key)!
  }
}
