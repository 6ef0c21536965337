import type { Entity } from '../../model/model.js'
import { PAGE_SIZE, ROOT_PAGE_SIZE } from '../../rest/page-sizes.js'
import { fieldsFor } from '../../security/offered.js'
import { BOOLEAN, INTEGER, TEXT } from './common-schemas.js'
import type { Schema } from './components.js'
import type { Parameter } from './route.js'
import type { RowSchemas } from './row-schemas.js'

export const inQuery = (name: string, schema: Schema, description?: string): Parameter => ({
  name,
  in: 'query',
  schema,
  description,
})

export const IF_MATCH: Parameter = {
  name: 'If-Match',
  in: 'header',
  schema: TEXT,
  description: 'The ETag that was read. If the row has changed since, the answer is 412.',
}

export const keyParameter = (entity: Entity, schemas: RowSchemas): Parameter => ({
  name: 'id',
  in: 'path',
  required: true,
  schema: schemas.value(entity.key),
})

const paging = ({ usual, most }: typeof PAGE_SIZE): Parameter[] => [
  inQuery('page', { ...INTEGER, minimum: 1, default: 1 }),
  inQuery('pageSize', { ...INTEGER, minimum: 1, maximum: most, default: usual }),
]

export function listParameters(entity: Entity, schemas: RowSchemas): Parameter[] {
  const names = fieldsFor(entity, 'query', schemas.rights).map(({ jsonName }) => `\`${jsonName}\``)
  const filter = `Conditions such as \`a>1,(b=x|c=*y/i)\`: a comma is "and", a bar is "or". The fields are ${names.join(', ')}.`
  const parameters = [
    ...paging(PAGE_SIZE),
    inQuery('filter', TEXT, filter),
    entity.isSortable && inQuery('sort', TEXT, 'Fields, with commas between. `-a` descends.'),
    inQuery('select', TEXT, 'The fields to give, with commas between. `a.b` follows a relation.'),
    inQuery('search', TEXT, 'Text to look for, in any letter case.'),
    inQuery('count', BOOLEAN, 'Gives only the number of rows.'),
    entity.managed.isDeleted && inQuery('includeDeleted', BOOLEAN, 'Gives deleted rows as well.'),
  ]
  return parameters.filter((parameter) => typeof parameter === 'object')
}

export function rootListParameters(entity: Entity, schemas: RowSchemas): Parameter[] {
  const fields = fieldsFor(entity, 'query', schemas.rights).filter(({ isKey }) => !isKey)
  const sorting = [
    inQuery('sortBy', { ...TEXT, enum: fields.map(({ jsonName }) => jsonName) }),
    inQuery('sortDir', { ...TEXT, enum: ['asc', 'desc'] }),
  ]
  const own = [
    ...paging(ROOT_PAGE_SIZE),
    ...(entity.isSortable && fields.length > 0 ? sorting : []),
  ]
  const filters = fields
    .filter(({ jsonName }) => !own.some(({ name }) => name === jsonName))
    // The docs page would fill the filter in with an example.
    .map((field) => inQuery(field.jsonName, { ...schemas.value(field), examples: undefined }))
  return [...own, ...filters]
}
