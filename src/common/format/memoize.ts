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
