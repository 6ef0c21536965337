import { createHash } from 'node:crypto'

const WORD = /\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}\p{M}\p{N}]+/gu

const wordsOf = (name: string): string[] =>
  (name.match(WORD) ?? [name]).map((word) => word.toLowerCase())

/** `OrderLine` gives `orderLine`, and `ISBNCode` gives `isbnCode`. */
export const camelCase = (name: string): string =>
  name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase())

export const pascalCase = (name: string): string =>
  name.replace(/^./u, (first) => first.toUpperCase())

export const kebabCase = (name: string): string => wordsOf(name).join('-')

export const snakeCase = (name: string): string => wordsOf(name).join('_')

/** The same for `order-lines`, `orderLines` and `order_lines`. */
export const loose = (name: string): string => name.replace(/[-_]/g, '').toLowerCase()

export const lastSegment = (name: string): string => name.slice(name.lastIndexOf('.') + 1)

/** Those with exactly this dotted name, or else those whose names end with it. */
export function matching<Item>(
  items: readonly Item[],
  name: string,
  nameOf: (item: Item) => string,
): Item[] {
  const wanted = name.toLowerCase()
  const exact = items.filter((item) => nameOf(item).toLowerCase() === wanted)
  return exact.length > 0
    ? exact
    : items.filter((item) => nameOf(item).toLowerCase().endsWith(`.${wanted}`))
}

/** Tables are named by these rules, so they must never change. That rules out a library's. */
const PLURALS: readonly (readonly [RegExp, string])[] = [
  [/^(equipment|information|rice|money|species|series|fish|sheep|deer|aircraft|news)$/i, '$1'],
  [/(p)erson$/i, '$1eople'],
  [/^(wom|m|salesm|chairm|forem)an$/i, '$1en'],
  [/^(child)$/i, '$1ren'],
  [/^(g)oose$/i, '$1eese'],
  [/^(t)ooth$/i, '$1eeth'],
  [/^(f)oot$/i, '$1eet'],
  [/^([ml])ouse$/i, '$1ice'],
  [/^(ox)$/i, '$1en'],
  [/^(quiz)$/i, '$1zes'],
  [/^(kni|wi|li)fe$/i, '$1ves'],
  [/(shel|hal|cal|wol|lea|thie)f$/i, '$1ves'],
  [/^(tomato|potato|hero|echo)$/i, '$1es'],
  [/(s)is$/i, '$1es'],
  [/([^aeiou])y$/i, '$1ies'],
  [/(ss|us|as|x|z|ch|sh)$/i, '$1es'],
  // `Settings` is a plural already.
  [/(s)$/i, '$1'],
  [/$/, 's'],
]

/** English, for the last word: `SalesPerson` gives `SalesPeople`. */
export function pluralOf(name: string): string {
  return name.replace(/\p{Lu}?[^\p{Lu}]*$/u, (word) => {
    const [pattern, replacement] = PLURALS.find(([pattern]) => pattern.test(word))!
    return word.replace(pattern, replacement)
  })
}

/** PostgreSQL's limit, in bytes, and the lowest. */
const IDENTIFIER_BYTES = 63

/** A name that every database takes. A long one is cut, and stays unique through its hash. */
export function sqlName(name: string): string {
  if (Buffer.byteLength(name) <= IDENTIFIER_BYTES) return name
  const suffix = `_${createHash('sha256').update(name).digest('hex').slice(0, 8)}`
  const letters = Array.from(name)
  while (Buffer.byteLength(letters.join('') + suffix) > IDENTIFIER_BYTES) letters.pop()
  return letters.join('') + suffix
}

export const tableFor = (plural: string): string => sqlName(snakeCase(plural))

export const columnFor = (field: string): string => sqlName(snakeCase(field))
