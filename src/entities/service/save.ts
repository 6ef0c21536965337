import type { Row } from '../model/model.js'
import type { Selection } from '../query/selection.js'
import type { Caller } from './caller.js'
import { isNoKey, keyOf } from './keys.js'
import { lockRows } from './stored-rows.js'
import { createRow, updateRow } from './write.js'

/** Creates or updates a repository's row, which has the relations of `loaded`. */
export async function saveRow(caller: Caller, row: Row, loaded: Selection): Promise<Row> {
  const { entity } = loaded
  // Without these waits, the stack of a hook that fails at once would not reach its caller.
  return (await isNew(caller, row, loaded))
    ? await createRow(caller, entity, row, { loaded })
    : await updateRow(caller, entity, row[entity.key.name], row, { loaded })
}

async function isNew(caller: Caller, row: Row, { entity }: Selection): Promise<boolean> {
  const { key, managed } = entity
  if (isNoKey(key, row[key.name])) return true
  if (key.isGenerated || !managed.version) return false
  // A key that users type says nothing. The version does, if the row has one.
  if (managed.version.name in row) return !row[managed.version.name]
  const value = keyOf(entity, row[key.name])
  const present =
    value === undefined ? [] : await lockRows(caller, entity, key, [value], caller.visible(entity))
  return present.length === 0
}
