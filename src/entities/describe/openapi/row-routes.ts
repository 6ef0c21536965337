/** The routes to an entity's rows that the caller is offered. */
import type { Entity } from '../../model/model.js'
import { offers } from '../../security/offered.js'
import { IF_MATCH, keyParameter } from './parameters.js'
import type { Route } from './route.js'
import type { RowSchemas } from './row-schemas.js'

export const WRITE_FAILURES = [400, 409, 415, 422] as const

export function* rowRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  const { name, managed } = entity
  const key = keyParameter(entity, schemas)
  const givesRow = () => ({ answer: schemas.row(entity), hasETag: schemas.hasETag(entity) })

  if (offers(entity, 'create', schemas.rights))
    yield {
      method: 'post',
      path: '',
      needs: 'create',
      id: `create${name}`,
      summary: 'Create a row',
      body: schemas.create(entity),
      ...givesRow(),
      isCreated: true,
      failures: WRITE_FAILURES,
    }
  if (offers(entity, 'get', schemas.rights))
    yield {
      method: 'get',
      path: '/{id}',
      needs: 'get',
      id: `get${name}`,
      summary: 'Read a row',
      parameters: [key],
      ...givesRow(),
      failures: [404],
    }
  if (offers(entity, 'update', schemas.rights)) {
    const update = {
      path: '/{id}',
      needs: 'update',
      parameters: [key, IF_MATCH],
      ...givesRow(),
      failures: [...WRITE_FAILURES, 404, 412],
    } as const
    yield {
      ...update,
      method: 'put',
      id: `replace${name}`,
      summary: 'Replace a row: what is absent goes back to its default',
      body: schemas.update(entity, 'Replace'),
    }
    yield {
      ...update,
      method: 'patch',
      id: `update${name}`,
      summary: 'Change a row: what is absent stays, and null clears',
      body: schemas.update(entity, 'Patch'),
    }
  }
  if (!offers(entity, 'delete', schemas.rights)) return
  yield {
    method: 'delete',
    path: '/{id}',
    needs: 'delete',
    id: `delete${name}`,
    summary: managed.isDeleted ? 'Mark a row as deleted' : 'Delete a row',
    parameters: [key, IF_MATCH],
    failures: [404, 409, 412],
  }
  if (managed.isDeleted)
    yield {
      method: 'post',
      path: '/{id}/restore',
      needs: 'delete',
      id: `restore${name}`,
      summary: 'Bring a deleted row back',
      parameters: [key],
      ...givesRow(),
      failures: [404, 409],
    }
}
