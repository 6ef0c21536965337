import { createHash } from 'node:crypto'
import type { Entity, Key } from '../../entities/model/model.js'
import { ALWAYS, all, isAmong, type Condition } from '../../entities/query/condition.js'
import { keyOf } from '../../entities/service/keys.js'
import { batchesOf } from '../../entities/store/batches.js'
import type { Listing } from './listing.js'

/** One transaction holds them all. */
export const MOST_CHOSEN = 10_000

/** Stands for a set of rows whose count the user has seen. */
export interface ListTally {
  count: number
  digest: string
}

export const tallyOf = (keys: readonly Key[]): ListTally => ({
  count: keys.length,
  digest: createHash('sha256')
    .update(JSON.stringify(keys.map(String).sort()))
    .digest('base64url'),
})

/** The rows that a bulk action is for. */
export class ListChoice {
  ids: string[] = []
  /** Set while `ids` are all that the list had when the user asked for that. */
  whole: ListTally | null = null
  /** The state of the checkbox in the table's head. */
  coversPage = false

  clear(): void {
    this.ids = []
    this.whole = null
  }

  /** Those that are still in the list and meet the condition. Undefined if the whole is no longer the same. */
  async keys(
    entity: Entity,
    listing: Listing,
    where: Condition = ALWAYS,
  ): Promise<Key[] | undefined> {
    if (this.whole) {
      const keys = await listing.keys(ALWAYS, MOST_CHOSEN + 1)
      if (keys.length > MOST_CHOSEN || tallyOf(keys).digest !== this.whole.digest) return undefined
      return where === ALWAYS ? keys : listing.keys(where, MOST_CHOSEN)
    }
    const named = new Set(this.ids.slice(0, MOST_CHOSEN).flatMap((id) => keyOf(entity, id) ?? []))
    const keys: Key[] = []
    for (const batch of batchesOf([...named]))
      keys.push(...(await listing.keys(all([isAmong(entity.key, batch), where]), batch.length)))
    return keys
  }
}
