import type { Entity, Row } from '../model/model.js'
import { all } from '../query/condition.js'
import { readFilter } from '../query/filter.js'
import { readFilterObject } from '../query/filter-object.js'
import type { Query } from '../query/query.js'
import { readSearch } from '../query/search.js'
import { Selection } from '../query/selection.js'
import { readWhere } from '../query/where.js'
import type { Caller } from '../service/caller.js'
import type { RowQuery } from './types.js'

/** A `RowQuery` of any entity. */
export interface AnyQuery extends Omit<RowQuery<Row>, 'where' | 'orderBy' | 'include'> {
  readonly where?: unknown
  readonly orderBy?: string | readonly string[]
  readonly include?: readonly string[]
  readonly select?: readonly string[]
}

export function selectionFor(caller: Caller, entity: Entity, query: AnyQuery = {}): Selection {
  const vocabulary = caller.vocabulary('read')
  const selection = new Selection(entity)
  if (!query.select) selection.addReadable(vocabulary)
  for (const name of [...(query.select ?? []), ...(query.include ?? [])])
    selection.addNamed(vocabulary, name, true)
  return selection
}

export function readQuery(caller: Caller, entity: Entity, query: AnyQuery): Query {
  caller.demand(entity, 'list')
  const vocabulary = caller.vocabulary('query')
  const { filter = '', search = '', orderBy, includeDeleted } = query
  const filtered: Omit<Query, 'selection'> =
    typeof filter === 'string'
      ? { where: readFilter(vocabulary, entity, filter) }
      : readFilterObject(vocabulary, entity, filter)

  return {
    ...filtered,
    selection: selectionFor(caller, entity, query),
    where: all([
      readWhere(vocabulary, entity, query.where),
      filtered.where,
      readSearch(vocabulary, entity, search),
    ]),
    order: orderBy ? vocabulary.order(entity, [orderBy].flat().join()) : filtered.order,
    skip: counted(query, 'skip') ?? filtered.skip,
    take: counted(query, 'take') ?? filtered.take,
    includeDeleted,
  }
}

function counted(query: AnyQuery, name: 'skip' | 'take'): number | undefined {
  const count = query[name]
  if (count === undefined || (Number.isSafeInteger(count) && count >= 0)) return count
  throw new Error(`${name} has to be a whole number from 0, not ${count}.`)
}
