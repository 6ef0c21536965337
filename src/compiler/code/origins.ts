/**
 * Code is printed in pieces, which are then joined and wrapped as plain text. So where a piece came
 * from travels inside that text, as tags, until the build turns them into a source map:
 *
 *     escapeHtml(‹31›‹25›$data0?.price‹›?.toFixed(2)‹›)
 */
import type { SourceFile, Span } from '../source-file.js'

/** Half of a surrogate pair, which no file decodes to, and which `literal` escapes. */
const EDGE = '\uD800'
const TAG = /\uD800(\d*)\uD800/gu

export const originStart = (offset: number): string => `${EDGE}${offset}${EDGE}`
export const ORIGIN_END = EDGE + EDGE

/** JavaScript that stands in a view as it is, from `offset` on. */
export const verbatim = (text: string, offset: number): string =>
  text.replace(/[\w$]+[^\w$]*/g, (word, index: number) =>
    [originStart(offset + index), word, ORIGIN_END].join(''),
  )

/** Where an attribute's text starts. With entities in it, it is not in the file as it stands. */
export function offsetWithin(
  file: SourceFile,
  { start, end }: Span,
  text: string,
): number | undefined {
  const found = file.text.slice(start, end).lastIndexOf(text)
  return found < 0 ? undefined : start + found
}

/** For ids and hashes too, which must not change when a binding moves. */
export const withoutOrigins = (text: string): string => text.replace(TAG, '')

export interface Stretch {
  readonly code: string
  /** Into the view's text. */
  readonly offset: number | undefined
}

/** Code that no binding wrote counts to the next one: it is mostly a call with that as its argument. */
export function stretchesOf(text: string): Stretch[] {
  const [first, ...rest] = text.split(TAG)
  const open: number[] = []
  const stretches: Stretch[] = [{ code: first!, offset: undefined }]
  for (let index = 0; index < rest.length; index += 2) {
    if (rest[index]) open.push(Number(rest[index]))
    else open.pop()
    stretches.push({ code: rest[index + 1]!, offset: open.at(-1) })
  }
  return stretches
    .map(({ code, offset }, index) => ({ code, offset: offset ?? stretches[index + 1]?.offset }))
    .filter(({ code }) => code)
}
