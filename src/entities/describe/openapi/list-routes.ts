/** The routes to many rows at once that the caller is offered. */
import type { Entity } from '../../model/model.js'
import { offers } from '../../security/offered.js'
import { common, INTEGER } from './common-schemas.js'
import { arrayOf, objectOf, type Schema } from './components.js'
import { listParameters } from './parameters.js'
import type { Route } from './route.js'
import { WRITE_FAILURES } from './row-routes.js'
import type { RowSchemas } from './row-schemas.js'

export const listAnswer = (entity: Entity, schemas: RowSchemas): Schema => ({
  anyOf: [
    schemas.page(entity),
    common(schemas.components, 'Selection'),
    common(schemas.components, 'Count'),
  ],
})

export function* listRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  if (!offers(entity, 'list', schemas.rights)) return
  yield {
    method: 'get',
    path: '',
    needs: 'list',
    id: `list${entity.plural}`,
    summary: 'List rows',
    parameters: listParameters(entity, schemas),
    answer: listAnswer(entity, schemas),
    failures: [400],
  }
  yield {
    method: 'post',
    path: '/query',
    needs: 'list',
    id: `query${entity.plural}`,
    summary: 'List rows by a filter object',
    body: common(schemas.components, 'Query'),
    answer: schemas.queryResult(entity),
    failures: [400, 415],
  }
}

export function* bulkRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  if (offers(entity, 'bulkCreate', schemas.rights))
    yield {
      method: 'post',
      path: '/bulk',
      needs: 'bulkCreate',
      id: `bulkCreate${entity.plural}`,
      summary: 'Create several rows: all, or none',
      body: arrayOf(schemas.create(entity)),
      answer: arrayOf(schemas.row(entity)),
      failures: WRITE_FAILURES,
    }
  if (offers(entity, 'bulkDelete', schemas.rights))
    yield {
      method: 'post',
      path: '/bulk-delete',
      needs: 'bulkDelete',
      id: `bulkDelete${entity.plural}`,
      summary: 'Delete several rows by their keys: all, or none',
      body: arrayOf(schemas.value(entity.key, 'sent')),
      answer: objectOf({ deleted: INTEGER }),
      failures: [400, 409, 415],
    }
}
