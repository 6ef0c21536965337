/** The routes below one row that the caller is offered. */
import { leadsToOne } from '../../model/lookup.js'
import type { Entity } from '../../model/model.js'
import { kebabCase, pascalCase } from '../../model/names.js'
import { isFile } from '../../model/value-types.js'
import { offers } from '../../security/offered.js'
import { follows } from '../../security/rights.js'
import { TEXT } from './common-schemas.js'
import { listAnswer } from './list-routes.js'
import { IF_MATCH, inQuery, keyParameter, listParameters } from './parameters.js'
import { BYTES, type Route } from './route.js'
import type { RowSchemas } from './row-schemas.js'

export function* relationRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  const { rights } = schemas
  if (!offers(entity, 'get', rights)) return
  for (const relation of entity.relations) {
    const { name, jsonName, target } = relation
    const isOne = leadsToOne(relation)
    if (!follows(rights, relation) || !offers(target, isOne ? 'get' : 'list', rights)) continue
    yield {
      method: 'get',
      path: `/{id}/${kebabCase(name)}`,
      needs: 'get',
      id: `${isOne ? 'get' : 'list'}${pascalCase(name)}Of${entity.name}`,
      summary: `${isOne ? 'Read' : 'List'} a row's ${jsonName}`,
      parameters: [
        keyParameter(entity, schemas),
        ...(isOne ? [] : listParameters(target, schemas)),
      ],
      answer: isOne ? schemas.row(target) : listAnswer(target, schemas),
      failures: isOne ? [404] : [400, 404],
    }
  }
}

export function* fileRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  const { rights } = schemas
  for (const field of entity.fields.filter(isFile)) {
    const path = `/{id}/${kebabCase(field.name)}`
    const name = `${pascalCase(field.name)}Of${entity.name}`
    const key = keyParameter(entity, schemas)
    if (offers(entity, 'get', rights) && rights.allows(field, 'read'))
      yield {
        method: 'get',
        path,
        needs: 'get',
        id: `download${name}`,
        summary: `Download a row's ${field.jsonName}`,
        parameters: [key],
        answer: BYTES,
        failures: [404],
      }
    if (offers(entity, 'update', rights) && rights.allows(field, 'update'))
      yield {
        method: 'put',
        path,
        needs: 'update',
        id: `upload${name}`,
        summary: `Upload a row's ${field.jsonName}`,
        parameters: [key, { ...inQuery('fileName', TEXT), required: true }, IF_MATCH],
        body: BYTES,
        answer: schemas.row(entity),
        hasETag: schemas.hasETag(entity),
        failures: [400, 404, 412],
      }
  }
}
