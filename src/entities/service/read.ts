import type { Key, Row } from '../model/model.js'
import { all, equals, isAmong } from '../query/condition.js'
import { orderOf, type Query, type RowPage } from '../query/query.js'
import type { Selection } from '../query/selection.js'
import { readWhere } from '../query/where.js'
import { batchesOf } from '../store/batches.js'
import { countRows } from '../store/select.js'
import type { Caller } from './caller.js'
import { NotFoundError } from './errors.js'
import type { Narrowing } from './hooks.js'
import { keyOf } from './keys.js'
import { loadRows } from './load.js'
import { EntityHooks } from './run-hooks.js'

/** Without `isCounted`, `totalCount` is only as far as the page reaches. */
export function listRows(caller: Caller, query: Query, isCounted = true): Promise<RowPage> {
  const { entity } = query.selection
  caller.demand(entity, 'list')
  if (entity.hooks.length === 0) return loadPage(caller, query, isCounted)

  const { skip = 0, take, additionalFilterId } = query
  const request = { user: caller.rights.user, skip, take, additionalFilterId }
  return new EntityHooks(caller, entity).around(
    'list',
    (asked: Query) => loadPage(caller, asked, isCounted),
    (hooks, next, asked) =>
      hooks.list!(request, (narrowing) => next(narrowed(caller, asked, narrowing))),
  )(query)
}

/** A hook may name any field, as the app's author wrote it. */
export function narrowed(caller: Caller, query: Query, narrowing: Narrowing<Row> = {}): Query {
  const { entity } = query.selection
  const vocabulary = caller.asSystem().vocabulary('query')
  const { where, orderBy = [] } = narrowing
  return {
    ...query,
    where: all([query.where, readWhere(vocabulary, entity, where)]),
    order: query.order?.length ? query.order : vocabulary.order(entity, [orderBy].flat().join()),
  }
}

async function loadPage(caller: Caller, query: Query, isCounted: boolean): Promise<RowPage> {
  const { selection, where, skip = 0, take } = query
  const { entity } = selection
  const rows = { where, within: caller.visible(entity, query.includeDeleted), scope: caller.scope }
  const order = orderOf(query)
  const items = take === 0 ? [] : await loadRows(caller, selection, { ...rows, order, skip, take })

  const isLastPage = items.length < (take ?? Infinity) && (items.length > 0 || skip === 0)
  const totalCount =
    isLastPage || !isCounted
      ? skip + items.length
      : await countRows(caller.store, entity, rows, query.countsUpTo)
  return { items, totalCount }
}

export function findRow(caller: Caller, selection: Selection, input: unknown) {
  caller.demand(selection.entity, 'get')
  return readRow(caller, selection, keyOf(selection.entity, input))
}

export async function getRow(caller: Caller, selection: Selection, input: unknown): Promise<Row> {
  const row = await findRow(caller, selection, input)
  if (row) return row
  throw new NotFoundError()
}

async function readRow(caller: Caller, selection: Selection, key: Key | undefined) {
  if (key === undefined) return undefined
  const { entity } = selection
  const usual = async () =>
    (await loadRows(caller, selection, { where: equals(entity.key, key) }))[0]
  return new EntityHooks(caller, entity).around('get', usual, (hooks, next) =>
    hooks.get!(key, next),
  )()
}

/** What has just been written, as the caller may see it. It is undefined for a row that they may not. */
export async function readBack(caller: Caller, selection: Selection, written: readonly Row[]) {
  const { key } = selection.entity
  const keys = written.map((row) => (row[key.name] as Key | null) ?? undefined)
  const found = new Map<unknown, Row>()
  for (const batch of batchesOf(keys.filter((it) => it !== undefined))) {
    for (const row of await loadRows(caller, selection, { where: isAmong(key, batch) }))
      found.set(row[key.name], row)
  }
  return keys.map((it) => found.get(it))
}
