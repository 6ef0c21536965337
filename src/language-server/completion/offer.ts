import type { Span } from '../../compiler/source-file.js'
import type { Referent } from '../examine/referent.js'

/** Stands at the cursor while the view is examined, so that the parser finds a name there. */
export const PROBE = 'dotwireProbe'

export interface Choice {
  readonly referent: Referent
  /** What is inserted, if that is not just its name. */
  readonly text?: string
  /** Listed after the others. */
  readonly isRemote?: boolean
}

/** What may replace the word at the cursor. The span is of the text that has the probe in it. */
export interface Offer {
  readonly word: Span
  readonly choices: readonly Choice[]
}

export const near = (referents: readonly Referent[]): Choice[] =>
  referents.map((referent) => ({ referent }))

export const remote = (referents: readonly Referent[]): Choice[] =>
  referents.map((referent) => ({ referent, isRemote: true }))

/** The run of characters that a pattern for one of them takes, around an offset. */
export function wordAt(text: string, offset: number, character: RegExp): Span {
  let [start, end] = [offset, offset]
  while (start > 0 && character.test(text[start - 1]!)) start--
  while (end < text.length && character.test(text[end]!)) end++
  return { start, end }
}

export const IN_NAME = /[\p{ID_Continue}$]/u

/** The config, for one, is exported without a name. */
export const isNamed = (exported: string): boolean => exported !== 'default'
