/**
 * A link is made in two steps. The server writes the route's path with a placeholder for each
 * parameter that the view gives, as in `/orders/{id=}/{tab=lines}`, and both sides fill those in.
 * So the browser needs no route table.
 */
import { wellFormed } from '../strings.js'

type Texts = Readonly<Record<string, string | null | undefined>>

export const encodeSegment = (text: string): string => encodeURIComponent(wellFormed(text))

export const placeholder = (name: string, isOptional: boolean, fallback: string): string =>
  `{${name.toLowerCase()}${isOptional ? '?' : ''}=${encodeSegment(fallback)}}`

const SEGMENT = /\/([^/{]*)\{(\w+)(\??)=([^/}]*)\}([^/]*)/g

/** Gives null, and so a link that leads nowhere, while a required parameter has no value. */
export function linkUrl(
  template: string,
  parameters: Texts,
  query: Texts,
  suffix: string | null | undefined,
  isEnabled: unknown,
): string | null {
  let isComplete = true
  const fill = (_: string, ...[before, name, optional, fallback, after]: string[]) => {
    const text = encodeSegment(parameters[name!] ?? '') || fallback!
    if (optional && !text) return ''
    // A browser would take dots for steps up the path.
    if (/^\.{0,2}$/.test(text)) isComplete = false
    return `/${before}${text}${after}`
  }
  const path = template.replace(SEGMENT, fill) || '/'
  if (!isComplete || !isEnabled) return null

  const pairs = Object.entries(query).filter((pair): pair is [string, string] => Boolean(pair[1]))
  return withSearch(withSuffix(path, suffix ?? ''), pairs)
}

/** After the path `/`, a suffix could otherwise name another site. Browsers skip line breaks. */
export const withSuffix = (path: string, suffix: string): string =>
  path + (path === '/' ? suffix.replace(/^[/\\\p{Cc}]+/u, '') : suffix)

export function withSearch(url: string, pairs: [string, string][]): string {
  if (pairs.length === 0) return url
  const end = url.includes('#') ? url.indexOf('#') : url.length
  const separator = url.slice(0, end).includes('?') ? '&' : '?'
  return url.slice(0, end) + separator + new URLSearchParams(pairs).toString() + url.slice(end)
}
