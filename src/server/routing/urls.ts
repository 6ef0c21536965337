import { withSearch } from '../../common/routing/link-url.js'
import type { UrlValues } from '../../common/routing/route.js'

/** Browsers read `//host` and `/\host` as other sites, and skip tabs and line breaks. */
export const isLocalUrl = (url: string): boolean => /^\/(?![/\\])\P{Cc}*$/u.test(url)

/** The query with its `?`, or nothing if there is none. */
export const searchOf = (url: string): string | undefined => /\?.*/s.exec(url)?.[0]

export function withQuery(url: string, query: UrlValues = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]): [string, string][] =>
    value == null ? [] : [[name, String(value)]],
  )
  return withSearch(url, pairs)
}

/** The decoded segments of a path, or `undefined` if its percent signs make no sense. */
export function segmentsOf(path: string): string[] | undefined {
  const trimmed = path.slice(1, path.endsWith('/') ? -1 : undefined)
  try {
    return trimmed === '' ? [] : trimmed.split('/').map(decodeURIComponent)
  } catch {
    return undefined
  }
}
