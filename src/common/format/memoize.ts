import type { Culture } from './locale.js'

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

/** Builds a writer or a reader once for each culture and format. */
export function perFormat<V>(build: (culture: Culture, format: string) => V) {
  // Weakly, since each page of a single-page app brings a culture object of its own.
  const byCulture = new WeakMap<Culture, (format: string) => V>()
  return (culture: Culture, format: string): V => {
    let byFormat = byCulture.get(culture)
    if (!byFormat) byCulture.set(culture, (byFormat = memoize((it: string) => build(culture, it))))
    return byFormat(format)
  }
}
