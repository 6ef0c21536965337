/** What a lookup's input shows. These run on both sides. */
import { isSameChoice, type KeyOf } from '../choices/compare.js'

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
