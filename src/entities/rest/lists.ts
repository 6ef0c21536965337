import { leadsToOne } from '../model/lookup.js'
import type { Entity, Key, Relation } from '../model/model.js'
import { BadQuery, quoted } from '../query/bad-query.js'
import { all, equals, isAmong, type Condition } from '../query/condition.js'
import { valuesFor } from '../query/field-tests.js'
import { readFilter } from '../query/filter.js'
import { readFilterObject } from '../query/filter-object.js'
import { belongingTo } from '../query/model-conditions.js'
import { readSearch } from '../query/search.js'
import { Selection } from '../query/selection.js'
import { unknownName } from '../query/vocabulary.js'
import { NotFoundError } from '../service/errors.js'
import { loadRows } from '../service/load.js'
import { getRow, listRows } from '../service/read.js'
import type { Call } from './call.js'
import { PAGE_SIZE } from './page-sizes.js'
import { selectedShape, usualShape, type Shape } from './shapes.js'

const RESERVED = /^(page|pagesize|filter|sort|select|count|search|includedeleted|culture)$/

export function shapeOf(call: Call, entity: Entity, use: 'row' | 'list'): Shape {
  const [vocabulary, select] = [call.caller.vocabulary('read'), call.parameter('select')]
  return select ? selectedShape(vocabulary, entity, select) : usualShape(vocabulary, entity, use)
}

export async function sendList(call: Call, entity = call.entity, within?: Condition) {
  const { caller } = call
  caller.demand(entity, 'list')
  const where = all([within, ...filtersOf(call, entity)])
  const includeDeleted = flagOf(call, 'includeDeleted')
  if (flagOf(call, 'count')) {
    const selection = new Selection(entity)
    const { totalCount } = await listRows(caller, { selection, where, includeDeleted, take: 0 })
    return call.send({ count: totalCount })
  }

  const page = numberOf(call, 'page') ?? 1
  const pageSize = Math.min(numberOf(call, 'pageSize') ?? PAGE_SIZE.usual, PAGE_SIZE.most)
  const order = caller.vocabulary('query').order(entity, call.parameter('sort') ?? '')
  const shape = shapeOf(call, entity, 'list')
  const query = { where, includeDeleted, order, skip: (page - 1) * pageSize, take: pageSize }
  const { items, totalCount } = await listRows(caller, { ...query, selection: shape.selection })
  const totalPages = Math.ceil(totalCount / pageSize)
  call.send({
    items: items.map((row) => shape.json(row)),
    totalCount,
    page,
    pageSize,
    totalPages,
    hasNextPage: page < totalPages,
    hasPreviousPage: page > 1,
  })
}

export function* filtersOf(call: Call, entity: Entity, reserved?: RegExp): Generator<Condition> {
  const vocabulary = call.caller.vocabulary('query')
  yield readFilter(vocabulary, entity, call.parameter('filter') ?? '')
  const search = call.parameter('search')
  if (search) yield readSearch(vocabulary, entity, search)
  for (const [name, values] of call.parameters) {
    // Those that start with `_` are the client's or the app's. A misspelt one would give every row.
    if (RESERVED.test(name) || reserved?.test(name) || name[0] === '_') continue
    const field = vocabulary.field(entity, name) ?? unknownName(entity, name)
    const given = values.filter(Boolean)
    if (given.length > 0) yield isAmong(field, valuesFor(field, given))
  }
}

function numberOf(call: Call, name: string): number | undefined {
  const text = call.parameter(name)
  if (text === undefined) return undefined
  if (/^\d{1,12}$/.test(text) && Number(text) > 0) return Number(text)
  throw new BadQuery(`${name} has to be a whole number from 1, not ${quoted(text)}.`)
}

export function flagOf(call: Call, name: string): boolean {
  const text = call.parameter(name) ?? 'false'
  if (/^(true|false|1|0)$/i.test(text)) return /^[t1]/i.test(text)
  throw new BadQuery(`${name} has to be true or false, not ${quoted(text)}.`)
}

export async function sendTable(call: Call): Promise<void> {
  const { caller, entity } = call
  caller.demand(entity, 'list')
  const query = readFilterObject(caller.vocabulary('query'), entity, await call.json())
  const take = Math.min(query.take ?? PAGE_SIZE.usual, PAGE_SIZE.most)
  const shape = usualShape(caller.vocabulary('read'), entity, 'table')
  const { items, totalCount } = await listRows(caller, {
    ...query,
    take,
    selection: shape.selection,
  })
  call.send({ data: items.map((row) => shape.json(row)), totalRecords: totalCount })
}

/** The target's rows that belong to the row of the path, which has to exist. */
export async function relatedTo({ caller, entity, id }: Call, relation: Relation) {
  const selection = new Selection(entity)
  if (relation.kind === 'reference') selection.fields.add(relation.foreignKey)
  const row = await getRow(caller, selection, id)
  const key = row[entity.key.name] as Key
  if (relation.kind === 'reference')
    return equals(relation.target.key, row[relation.foreignKey.name])
  return belongingTo(relation, key)
}

export async function sendRelated(call: Call, relation: Relation): Promise<void> {
  const { caller } = call
  const where = await relatedTo(call, relation)
  if (!leadsToOne(relation)) return sendList(call, relation.target, where)
  const shape = shapeOf(call, relation.target, 'row')
  const [row] = await loadRows(caller, shape.selection, { where })
  if (!row) throw new NotFoundError()
  call.send(shape.json(row))
}
