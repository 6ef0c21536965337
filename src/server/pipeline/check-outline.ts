import type { StateLimits } from '../../common/state/check-wire.js'
import { Refusal } from './refusals.js'

/** The message and a patch's own brackets lie around the state. */
const ENVELOPE_DEPTH = 5

/** Classes and tuples are no collections, but look the same before their type is known. */
const ROOM_FOR_MEMBERS = 1000

const [QUOTE, BACKSLASH, COMMA, OPEN_ARRAY, OPEN_OBJECT, CLOSE_ARRAY, CLOSE_OBJECT] =
  Buffer.from('"\\,[{]}')

/**
 * Counts brackets and commas, so that a body far beyond a limit is refused before anything is built
 * from it. The exact check comes later, and names the member.
 */
export function checkOutline(json: Buffer, { depth, collectionLength }: StateLimits): void {
  // A record's patch may remove every key and add as many.
  const maxCommas = 2 * collectionLength + ROOM_FOR_MEMBERS
  const outerCommas: number[] = []
  let commas = 0
  let isInString = false
  for (let index = 0; index < json.length; index++) {
    const byte = json[index]
    if (byte === QUOTE) isInString = !isInString
    else if (isInString) index += byte === BACKSLASH ? 1 : 0
    else if (byte === COMMA) {
      if (++commas > maxCommas) throw tooLong(collectionLength)
    } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (outerCommas.push(commas) > depth + ENVELOPE_DEPTH) throw tooDeep(depth)
      commas = 0
    } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) commas = outerCommas.pop() ?? 0
  }
}

const tooDeep = (limit: number) =>
  new Refusal('malformed', `The request is nested more than ${limit} levels deep (limits.depth).`)

const tooLong = (limit: number) =>
  new Refusal(
    'too_large',
    `The request has a collection of more than ${limit} items (limits.collectionLength).`,
  )
