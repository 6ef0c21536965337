/** Ninjadog's routes differ in their lists, which ignore what they do not understand, and in creating. */
import type { Entity } from '../model/model.js'
import { camelCase, loose } from '../model/names.js'
import { all, equals, NEVER, type Condition } from '../query/condition.js'
import { follows } from '../security/rights.js'
import { BusinessError, ConflictError, NotFoundError } from '../service/errors.js'
import { listRows } from '../service/read.js'
import { readValue } from '../values/read-value.js'
import type { Call } from './call.js'
import { relatedTo } from './lists.js'
import { ROOT_PAGE_SIZE } from './page-sizes.js'
import { create } from './rows.js'
import { usualShape } from './shapes.js'

export async function sendRootList(call: Call, entity: Entity = call.entity, within?: Condition) {
  const { caller, parameters } = call
  caller.demand(entity, 'list')
  const parameter = (name: string) => parameters.get(name)?.[0] ?? ''
  const numberOf = (name: string) =>
    (/^\d{1,9}$/.test(parameter(name)) && Number(parameter(name))) || undefined
  const fieldFor = (name: string) => {
    const field = caller.vocabulary('query').field(entity, name)
    return field?.isKey ? undefined : field
  }

  const filters = [...parameters.keys()].map((name) => {
    const field = /^(page|pagesize|sortby|sortdir)$/.test(name) ? undefined : fieldFor(name)
    if (!field || parameter(name) === '') return undefined
    const value = readValue(field, parameter(name))
    return value === undefined ? NEVER : equals(field, value)
  })
  const field = entity.isSortable ? fieldFor(parameter('sortby')) : undefined
  const isDescending = parameter('sortdir').toLowerCase() === 'desc'
  const page = numberOf('page') ?? 1
  const pageSize = Math.min(numberOf('pagesize') ?? ROOT_PAGE_SIZE.usual, ROOT_PAGE_SIZE.most)
  const shape = usualShape(caller.vocabulary('read'), entity, 'list')

  const { items, totalCount } = await listRows(caller, {
    selection: shape.selection,
    where: all([within, ...filters]),
    order: field && [{ path: { via: [], field }, isDescending }],
    skip: (page - 1) * pageSize,
    take: pageSize,
  })
  const rows = items.map((row) => shape.json(row))
  call.send({ [camelCase(entity.plural)]: rows, page, pageSize, totalCount })
}

/** They go by their entity's plural, or by the relation's name. */
export async function sendRootChildren(call: Call): Promise<void> {
  const { caller, entity, part } = call
  caller.demand(entity, 'get')
  const lists = entity.relations.filter(
    (it) => it.kind !== 'reference' && follows(caller.rights, it),
  )
  const relation =
    lists.find(({ name }) => loose(name) === loose(part)) ??
    lists.find(({ target }) => loose(target.segment) === loose(part))
  if (!relation) throw new NotFoundError()
  await sendRootList(call, relation.target, await relatedTo(call, relation))
}

/** `Location` is absolute, and a key that is taken is a 400. */
export async function createAtRoot(call: Call): Promise<void> {
  const { protocol, host } = call.context.request
  try {
    await create(call, `${protocol}://${host}`)
  } catch (error) {
    const isTaken = error instanceof ConflictError && error.errorCode === 'unique'
    if (!isTaken || !(call.entity.key.jsonName in error.errors)) throw error
    throw new BusinessError(error.message, { errorCode: 'unique', errors: error.errors })
  }
}
