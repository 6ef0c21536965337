/** These run on both sides. A stored object is a copy of the one on offer, so keys are compared. */
import { isSame, itemsOf } from '../../common/expressions/operators.js'

export type KeyOf = ((value: unknown) => unknown) | null | undefined

export const keyOfChoice = (value: unknown, keyOf: KeyOf): unknown =>
  keyOf && value != null ? keyOf(value) : value

export const isSameChoice = (left: unknown, right: unknown, keyOf: KeyOf): boolean =>
  isSame(keyOfChoice(left, keyOf), keyOfChoice(right, keyOf))

export const hasChoice = (list: unknown, value: unknown, keyOf: KeyOf): boolean =>
  itemsOf(list as Iterable<unknown> | null).some((item) => isSameChoice(item, value, keyOf))

export const keyText = (value: unknown, keyOf: KeyOf): string =>
  `${(keyOfChoice(value, keyOf) ?? '').valueOf() as string | number}`
