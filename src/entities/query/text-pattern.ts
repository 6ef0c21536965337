/**
 * Databases disagree about case and accents, and so none is asked. The sought text is spelt out
 * instead, as the characters that may stand at each place: `ab` becomes `[aA][bB]`.
 */
import { remembered } from '../../common/remembered.js'

export type TextMatch = 'equals' | 'contains' | 'startsWith' | 'endsWith'

/** `accents` includes case. */
export type Ignored = 'nothing' | 'case' | 'accents'

export interface TextPattern {
  readonly isAtStart: boolean
  readonly isAtEnd: boolean
  /** Where a place has several characters, none of them is ASCII punctuation. */
  readonly places: readonly (readonly string[])[]
}

export function patternFor(text: string, match: TextMatch, ignored: Ignored): TextPattern {
  const sought = ignored === 'accents' ? text.normalize('NFC').replace(/\p{M}/gu, '') : text
  return {
    isAtStart: match === 'equals' || match === 'startsWith',
    isAtEnd: match === 'equals' || match === 'endsWith',
    places: Array.from(sought, (character) => variantsOf(character, ignored)),
  }
}

function withoutCase(character: string): string {
  const [upper, ...more] = character.toUpperCase()
  const [lower] = (more.length > 0 ? character : upper!).toLowerCase()
  return lower!
}

function withoutAccents(character: string): string {
  const [base, ...more] = character.normalize('NFD').replace(/\p{M}/gu, '')
  return withoutCase(base && more.length === 0 && /\p{L}/u.test(base) ? base : character)
}

const FOLDS = { case: withoutCase, accents: withoutAccents }

/** No character beyond it has a case or an accent. */
const LAST_CASED = 0x1e943

const families = new Map<Ignored, Map<string, string[]>>()

function variantsOf(character: string, ignored: Ignored): readonly string[] {
  if (ignored === 'nothing') return [character]
  const fold = FOLDS[ignored]
  return remembered(families, ignored, () => familiesBy(fold)).get(fold(character)) ?? [character]
}

function familiesBy(fold: (character: string) => string): Map<string, string[]> {
  const found = new Map<string, string[]>()
  for (let code = 0; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code)
    const folded = /\p{Cased}/u.test(character) || code < 0x3100 ? fold(character) : character
    if (folded !== character) remembered(found, folded, () => [folded]).push(character)
  }
  return found
}

/** `literal` escapes a character that stands alone. */
const spell = ({ places }: TextPattern, literal: (character: string) => string): string =>
  places.map((place) => (place.length > 1 ? `[${place.join('')}]` : literal(place[0]!))).join('')

/** For PostgreSQL and MySQL, which spell the very end of a text differently. */
export const asRegExp = (pattern: TextPattern, end: string): string =>
  (pattern.isAtStart ? '\\A' : '') +
  spell(pattern, (character) => character.replace(/[!-/:-@[-`{-~]/, '\\$&')) +
  (pattern.isAtEnd ? end : '')

/** For SQLite's `glob` and SQL Server's `like`. */
export const asWildcards = (pattern: TextPattern, anything: string, special: RegExp): string =>
  (pattern.isAtStart ? '' : anything) +
  spell(pattern, (character) => character.replace(special, '[$&]')) +
  (pattern.isAtEnd ? '' : anything)
