import {
  readField,
  writeField,
  type Bound,
  type BoundField,
  type Scope,
} from '../../client/index.js'
import { itemsOf } from '../../common/expressions/operators.js'
import { hasChoice, type KeyOf } from './compare.js'

export interface StoreOptions {
  readonly field: BoundField
  readonly keyOf?: Bound<KeyOf>
  readonly isSet?: boolean
}

/** Makes a collection hold `chosen` and nothing else of `offered`. Its other items stay. */
export function storeChoices(
  { field, keyOf, isSet }: StoreOptions,
  scope: Scope,
  offered: readonly unknown[],
  chosen: readonly unknown[],
): void {
  const has = (list: readonly unknown[], item: unknown) => hasChoice(list, item, keyOf?.(scope))
  const place = field(scope)
  const items = itemsOf(readField(place) as Iterable<unknown> | null).filter(
    (item) => has(chosen, item) || !has(offered, item),
  )
  for (const item of chosen) if (!has(items, item)) items.push(item)
  writeField(place, isSet ? new Set(items) : items)
}
