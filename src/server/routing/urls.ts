import type { RouteValue } from '../../common/route-pattern.js'

export type UrlValues = Readonly<Record<string, RouteValue | null | undefined>>

/** Browsers read `//host` and `/\host` as other sites, and skip tabs and line breaks. */
export const isLocalUrl = (url: string): boolean => /^\/(?![/\\])\P{Cc}*$/u.test(url)

export function withQuery(url: string, query: UrlValues = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value == null ? [] : [[name, String(value)]],
  )
  if (pairs.length === 0) return url
  const end = url.includes('#') ? url.indexOf('#') : url.length
  const separator = url.slice(0, end).includes('?') ? '&' : '?'
  return url.slice(0, end) + separator + new URLSearchParams(pairs).toString() + url.slice(end)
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
