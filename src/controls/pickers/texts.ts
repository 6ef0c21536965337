/** These run on both sides. */
import { isSameChoice, type KeyOf } from '../choices/compare.js'

/** Puts a text into a caption. A function, since `$&` in a replacement string means something. */
export const filled = (caption: string, text: string | number): string =>
  caption.replace('{0}', () => `${text}`)

/** A text as it is searched: without case and accents. Some letters have no decomposition. */
export const folded = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[łøđıßς]/g, (letter) => PLAIN_LETTERS[letter]!)

const PLAIN_LETTERS: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', ı: 'i', ß: 'ss', ς: 'σ' }

export const isSameText = (left: string, right: string): boolean =>
  left.trim().toLowerCase() === right.trim().toLowerCase()

export const splitTags = (text: string): string[] =>
  text.split(',').flatMap((tag) => tag.trim() || [])

/** The text of the item that has the chosen value, or else `otherwise`. */
export function textAmong(
  values: readonly unknown[],
  texts: readonly (string | number | null)[],
  chosen: unknown,
  keyOf: KeyOf,
  otherwise: string,
): string {
  const index = values.findIndex((value) => isSameChoice(value, chosen, keyOf))
  return index < 0 ? otherwise : `${texts[index] ?? ''}`
}

export const either = (isFirst: boolean, first: string, second: string): string =>
  isFirst ? first : second

/** What a lookup shows for a value that none of its options has. */
export const ownText = (value: unknown, text: string | null, valueAsText: string): string =>
  value == null ? '' : text || valueAsText

export const textOfItem = (item: unknown, textOf: (item: unknown) => string): string =>
  item == null ? '' : textOf(item)
