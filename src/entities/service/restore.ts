import { referencesOf } from '../model/lookup.js'
import type { Entity, Key, Row } from '../model/model.js'
import { all, equals } from '../query/condition.js'
import type { Caller } from './caller.js'
import { NotOffered } from './errors.js'
import { deletionStamps } from './stamps.js'
import { demandTargets, lockRow, lockRows, mayAll } from './stored-rows.js'
import { changeRow } from './write.js'

/** Whoever may delete a row may bring it back, with the rows that went with it. To hooks it is an update. */
export async function restoreRow(caller: Caller, entity: Entity, key: unknown): Promise<Row> {
  caller.demand(entity, 'delete')
  const { isDeleted } = entity.managed
  if (!isDeleted) throw new NotOffered(`${entity.name} has no soft delete.`)
  const row = await lockRow(caller, entity, key, true)
  if (!row[isDeleted.name]) return row

  const restored: [Entity, Row][] = []
  await bringBack(caller, entity, row, restored)
  // Only now, since they may point to each other.
  for (const [owner, each] of restored) {
    for (const reference of referencesOf(owner)) {
      const target = each[reference.foreignKey.name] as Key | null
      if (target !== null) await demandTargets(caller.asSystem(), reference, [target])
    }
  }
  return restored[0]![1]
}

async function bringBack(caller: Caller, entity: Entity, row: Row, restored: [Entity, Row][]) {
  if (!(await mayAll(caller, entity, 'delete', [row]))) throw caller.refusal(entity, 'delete')
  const fixed = deletionStamps(entity, null)
  restored.push([entity, await changeRow(caller, entity, row, {}, { fixed })])

  const at = row[entity.managed.deletedAt!.name]
  for (const { owner, foreignKey, onDelete } of entity.incoming) {
    const { isDeleted, deletedAt } = owner.managed
    if (onDelete !== 'cascade' || !isDeleted) continue
    const together = all([equals(isDeleted, true), equals(deletedAt!, at)])
    const key = row[entity.key.name] as Key
    for (const child of await lockRows(caller, owner, foreignKey, [key], together))
      await bringBack(caller, owner, child, restored)
  }
}
