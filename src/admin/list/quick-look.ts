import type { Entity } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import { keyOf } from '../../entities/service/keys.js'
import { can } from '../shell/abilities.js'
import { ListCells } from './cells.js'
import { columnsOf } from './columns.js'
import type { Listing } from './listing.js'
import type { ListCell } from './rows.js'

export interface ListQuickLook {
  title: string
  entries: { label: string; cell: ListCell }[]
}

const LONGEST_TEXT = 5000

/** The fields that have a `quickLookOrder`, or all if none has. It is null once the row is gone. */
export async function quickLookAt(caller: Caller, entity: Entity, listing: Listing, id: string) {
  const readable = columnsOf(caller, entity, listing.view.deleted).filter(
    (it) => it.isInLists || can(caller, entity, 'get'),
  )
  const placed = readable
    .filter(({ display }) => display.quickLookOrder !== undefined)
    .sort((a, b) => a.display.quickLookOrder! - b.display.quickLookOrder!)
  const columns = placed.length > 0 ? placed : readable

  const key = keyOf(entity, id)
  const row = key === undefined ? undefined : await listing.row(key, columns)
  if (!row) return null
  const cells = new ListCells(caller, entity, LONGEST_TEXT)
  const entries = columns.map((column) => ({
    label: column.title,
    cell: cells.cellOf(column, row),
  }))
  return { title: cells.titleOf(row), entries } satisfies ListQuickLook
}
