import type { Entity, Key } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import { foreseeDeletion, type Counts } from '../../entities/service/foresee-deletion.js'
import { Wording } from './wording.js'

/** Each list has lines such as "Order lines: 3". */
export interface DeletionSummary {
  deleted: string[]
  detached: string[]
  blocking: string[]
  isBlocked: boolean
  isRestorable: boolean
}

/** The keys are of rows that the caller can see. */
export async function describeDeletion(
  caller: Caller,
  entity: Entity,
  keys: readonly Key[],
): Promise<DeletionSummary> {
  const wording = new Wording(caller)
  const { deleted, detached, blocking, isBlocked } = await foreseeDeletion(caller, entity, keys)
  const lines = (counts: Counts) =>
    [...counts].map(([it, count]) => wording.say('DeletionCount', wording.plural(it), count))
  return {
    deleted: lines(deleted),
    detached: lines(detached),
    blocking: lines(blocking),
    isBlocked,
    isRestorable: entity.managed.isDeleted !== undefined,
  }
}
