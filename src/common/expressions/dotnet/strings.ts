import { wellFormed } from '../../strings.js'
import type { Nullable } from '../operators.js'

export const COMPARISONS = [
  'Ordinal',
  'OrdinalIgnoreCase',
  'CurrentCulture',
  'CurrentCultureIgnoreCase',
  'InvariantCulture',
  'InvariantCultureIgnoreCase',
] as const

/** All of them compare code units, since each engine has a collation of its own. */
export type StringComparison = (typeof COMPARISONS)[number]

export interface StringSplitOptions {
  readonly removesEmptyEntries: boolean
}

/** Keeps the length, so that an index into the result is one into the text: `ß` stays. */
function folded(text: Nullable<string>, comparison: StringComparison | undefined): string {
  if (!comparison?.endsWith('IgnoreCase')) return text ?? ''
  return Array.from(text ?? '', (letter) => {
    const upper = letter.toUpperCase()
    return upper.length === letter.length ? upper : letter
  }).join('')
}

export const contains = (
  text: string,
  part: Nullable<string>,
  comparison?: StringComparison,
): boolean => folded(text, comparison).includes(folded(part, comparison))

export const startsWith = (
  text: string,
  part: Nullable<string>,
  comparison?: StringComparison,
): boolean => folded(text, comparison).startsWith(folded(part, comparison))

export const endsWith = (
  text: string,
  part: Nullable<string>,
  comparison?: StringComparison,
): boolean => folded(text, comparison).endsWith(folded(part, comparison))

export function indexOf(
  text: string,
  part: Nullable<string>,
  start?: number | StringComparison,
  comparison?: StringComparison,
): number {
  if (typeof start === 'string') return indexOf(text, part, 0, start)
  return folded(text, comparison).indexOf(folded(part, comparison), start)
}

/** The match ends at or before `start`, where JavaScript's would only begin there. */
export function lastIndexOf(
  text: string,
  part: Nullable<string>,
  start: number | StringComparison = text.length,
  comparison?: StringComparison,
): number {
  if (typeof start === 'string') return lastIndexOf(text, part, text.length, start)
  const searched = folded(text, comparison).slice(0, Math.max(start + 1, 0))
  return searched.lastIndexOf(folded(part, comparison))
}

/** Unlike `replaceAll`, this gives `$&` no meaning. */
export const replace = (
  text: string,
  old: Nullable<string>,
  replacement: Nullable<string>,
): string => (old ? text.split(old).join(replacement ?? '') : text)

/** Without a separator, it splits at white space. */
export function split(
  text: string,
  ...args: (string | readonly string[] | StringSplitOptions)[]
): string[] {
  const given = args.flat()
  const separators = given.filter((arg) => typeof arg === 'string')
  let parts = separators.length === 0 ? text.split(/\s/) : [text]
  for (const separator of separators) {
    if (separator) parts = parts.flatMap((part) => part.split(separator))
  }
  const removesEmpty = given.some((arg) => typeof arg === 'object' && arg.removesEmptyEntries)
  return removesEmpty ? parts.filter(Boolean) : parts
}

export function trimStart(text: string, ...characters: string[]): string {
  if (characters.length === 0) return text.trimStart()
  const unwanted = characters.join('')
  let start = 0
  while (start < text.length && unwanted.includes(text[start]!)) start++
  return text.slice(start)
}

export function trimEnd(text: string, ...characters: string[]): string {
  if (characters.length === 0) return text.trimEnd()
  const unwanted = characters.join('')
  let end = text.length
  while (end > 0 && unwanted.includes(text[end - 1]!)) end--
  return text.slice(0, end)
}

export const trim = (text: string, ...characters: string[]): string =>
  trimEnd(trimStart(text, ...characters), ...characters)

export const isNullOrEmpty = (text: Nullable<string>): text is '' | null | undefined => !text

export const isNullOrWhiteSpace = (text: Nullable<string>): text is '' | null | undefined =>
  !text?.trim()

export const join = (separator: Nullable<string>, parts: readonly string[]): string =>
  parts.join(separator ?? '')

/** `{{`, `}}`, or `{index,width:format}`. */
export const PLACEHOLDER = /\{\{|\}\}|\{(\d+)(?:, *(-?\d{1,3}))?(?::([^{}]*))?\}/g

/** `string.Format`, given for each argument a function that shows it in a format. */
export const format = (
  template: Nullable<string>,
  ...writers: ((format: string) => string)[]
): string =>
  (template ?? '').replace(
    PLACEHOLDER,
    (whole, index?: string, width: string = '0', pattern: string = '') => {
      if (index === undefined) return whole[0]!
      const text = writers[+index]?.(pattern) ?? whole
      return +width < 0 ? text.padEnd(-Number(width)) : text.padStart(+width)
    },
  )

export const urlEncode = (text: Nullable<string>): string =>
  encodeURIComponent(wellFormed(text ?? ''))

/** A malformed escape stays as it is. */
export const urlDecode = (text: Nullable<string>): string =>
  new URLSearchParams(`text=${(text ?? '').replaceAll('&', '%26')}`).get('text')!
