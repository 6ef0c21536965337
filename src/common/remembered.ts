interface Store<Key, Value> {
  has(key: Key): boolean
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** What a `Map` or a `WeakMap` has for a key, which is worked out the first time. */
export function remembered<Key, Value>(
  known: Store<Key, Value>,
  key: Key,
  find: () => NoInfer<Value>,
): Value {
  if (!known.has(key)) known.set(key, find())
  return known.get(key)!
}

/** Remembers results by key. Keys may come from a request, so a full cache starts again. */
export function memoize<K, V>(compute: (key: K) => V, limit = 500): (key: K) => V {
  const results = new Map<K, V>()
  return (key) => {
    let result = results.get(key)
    if (result === undefined) {
      if (results.size >= limit) results.clear()
      results.set(key, (result = compute(key)))
    }
    return result
  }
}
