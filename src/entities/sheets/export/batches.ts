import { setImmediate as otherRequests } from 'node:timers/promises'
import type { Key, Row } from '../../model/model.js'
import { isAmong } from '../../query/condition.js'
import { orderOf, type Query } from '../../query/query.js'
import type { Caller } from '../../service/caller.js'
import { loadRows } from '../../service/load.js'
import { listRows } from '../../service/read.js'
import { EntityHooks } from '../../service/run-hooks.js'
import { selectKeys } from '../../store/select.js'

/** Few enough that other requests hardly wait for one batch. */
const BATCH = 250

interface Batches {
  /** Whether more rows than these meet the query. */
  readonly isCapped: boolean
  readonly rows: AsyncGenerator<Row[]>
}

/**
 * The database filters and sorts once, for the keys. So the last batch is as quick as the first, no
 * row comes twice while others are writing, and a slow reader holds no connection.
 */
export async function inBatches(caller: Caller, query: Query, cap: number): Promise<Batches> {
  const { selection, where, includeDeleted } = query
  const { entity } = selection
  if (new EntityHooks(caller, entity).has('list')) return inPages(caller, query, cap)

  const { store, scope } = caller
  const within = caller.visible(entity, includeDeleted)
  const order = orderOf(query)
  const keys = await selectKeys(store, entity, { where, within, scope, order, take: cap + 1 })
  const isCapped = keys.splice(cap).length > 0

  async function* rows(): AsyncGenerator<Row[]> {
    for (let start = 0; start < keys.length; start += BATCH) {
      await otherRequests()
      const batch = keys.slice(start, start + BATCH)
      const found = await loadRows(caller, selection, { where: isAmong(entity.key, batch), within })
      const byKey = new Map(found.map((row) => [row[entity.key.name] as Key, row]))
      yield batch.map((key) => byKey.get(key)).filter((row) => row !== undefined)
    }
  }
  return { isCapped, rows: rows() }
}

/** Each page costs a sort, so there are few. */
const PAGE = 5000

/** A `list` hook may narrow the list or replace it, and so has to be asked for every page. */
async function inPages(caller: Caller, query: Query, cap: number): Promise<Batches> {
  const page = async (skip: number, take: number) =>
    (await listRows(caller, { ...query, skip, take }, false)).items

  async function* rows(): AsyncGenerator<Row[]> {
    for (let skip = 0; skip < cap; skip += PAGE) {
      const take = Math.min(PAGE, cap - skip)
      const items = await page(skip, take)
      for (let start = 0; start < items.length; start += BATCH) {
        await otherRequests()
        yield items.slice(start, start + BATCH)
      }
      if (items.length !== take) return
    }
  }
  const { totalCount } = await listRows(caller, { ...query, skip: 0, take: 0 })
  return { isCapped: totalCount > cap, rows: rows() }
}
