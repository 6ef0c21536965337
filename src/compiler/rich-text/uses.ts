/** What a view does with its members, noted while it is lowered and rendered. */
import { remembered } from '../../common/remembered.js'
import type { Round } from '../3-check/lower/lowering.js'
import type { Code } from '../code/code.js'
import type { ParameterInfo, ValueType } from '../typescript/value-type.js'

export interface MemberSlot {
  readonly owner: ValueType
  readonly name: string
}

/** Where text is held. */
export type Slot = MemberSlot | ParameterInfo

export interface Held {
  readonly slot?: Slot
  readonly type: ValueType
}

export interface Uses {
  /** Rich text without a hint: an editor is bound to it, or rich text is passed to it. */
  readonly marked: Slot[]
  /** The arguments of static commands, or parts of them, and where each arrives. */
  readonly passes: { readonly from: Held; readonly to: Held }[]
  isSettled?: boolean
}

/** By a round's `lowered`, which its copies share. */
const uses = new WeakMap<Round['lowered'], Uses>()

export const usesIn = ({ lowered }: Round): Uses =>
  remembered(uses, lowered, () => ({ marked: [], passes: [] }))

/** By the code of a place, which markup controls hand on as it is. */
const places = new WeakMap<object, { slot: MemberSlot; round: Round }>()

/** Gives the place back, and remembers which member it is. */
export function placeOfMember(
  place: Code,
  owner: ValueType | undefined,
  name: string | undefined,
  round: Round,
): Code {
  if (owner && name !== undefined && typeof place !== 'string')
    places.set(place, { slot: { owner, name }, round })
  return place
}

export const memberAt = (place: Code | undefined) =>
  typeof place === 'object' ? places.get(place) : undefined
