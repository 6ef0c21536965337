/** What every write has to find out first. */
import type { Entity, Field, Key, Relation, Row } from '../model/model.js'
import type { Action } from '../model/options.js'
import { ALWAYS, all, isAmong, type Condition } from '../query/condition.js'
import { inOptionList, isLive } from '../query/model-conditions.js'
import { batchesOf } from '../store/batches.js'
import { selectRows } from '../store/select.js'
import type { Caller } from './caller.js'
import { ConflictError, NotFoundError } from './errors.js'
import { keyOf, keysOf } from './keys.js'

/** Whole rows, which stay as they are until the transaction ends. */
export async function lockRows(
  { store }: Caller,
  entity: Entity,
  by: Field,
  values: readonly Key[],
  within: Condition = ALWAYS,
): Promise<Row[]> {
  const found: Row[][] = []
  // In the order of their keys, so that two such calls cannot wait for each other.
  for (const batch of batchesOf(values)) {
    const select = { where: isAmong(by, batch), within, order: [], locks: true }
    found.push(await selectRows(store, entity, select))
  }
  return found.flat()
}

export async function lockRow(caller: Caller, entity: Entity, input: unknown, isDeleted = false) {
  const key = keyOf(entity, input)
  const within = caller.visible(entity, isDeleted)
  const [row] = key === undefined ? [] : await lockRows(caller, entity, entity.key, [key], within)
  if (row) return row
  throw new NotFoundError()
}

/** Whether the caller may take the action on every one of these rows. */
export async function mayAll(caller: Caller, entity: Entity, action: Action, rows: readonly Row[]) {
  const within = caller.rights.rows(entity, action)
  return within === ALWAYS || existAll(caller, entity, keysOf(entity, rows), within)
}

async function existAll(
  { store }: Caller,
  entity: Entity,
  keys: readonly Key[],
  within: Condition,
) {
  // A foreign key keeps a row from being deleted meanwhile, but not from being marked as deleted.
  const locks = entity.managed.isDeleted && ('shared' as const)
  for (const batch of batchesOf(keys)) {
    const select = { where: isAmong(entity.key, batch), fields: [entity.key], within, locks }
    if ((await selectRows(store, entity, select)).length < batch.length) return false
  }
  return true
}

/** A row that the caller cannot read is as good as none. */
export async function demandTargets(caller: Caller, relation: Relation, keys: readonly Key[]) {
  const { target } = relation
  const member = relation.kind === 'reference' ? relation.foreignKey : relation
  const within = all([caller.visible(target), inOptionList(relation)])
  if (await existAll(caller, target, keys, within)) return
  const message = caller.say('FieldRefersToNothing', caller.label(member))
  const errors = { [member.jsonName]: message }
  throw new ConflictError(message, { errorCode: 'foreign_key', errors })
}

/** In a cycle, a row is among its own children's children, and would go with them. */
export async function demandSurvival(caller: Caller, entity: Entity, row: Row): Promise<void> {
  if (await existAll(caller, entity, keysOf(entity, [row]), isLive(entity) ?? ALWAYS)) return
  throw new ConflictError(caller.say('RowWouldGo'), { errorCode: 'foreign_key' })
}
