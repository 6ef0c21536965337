import { memoize } from '../remembered.js'
import type { Culture } from './locale.js'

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
