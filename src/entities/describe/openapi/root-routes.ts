/** Ninjadog's routes, which have no `/api` before them. */
import type { Entity } from '../../model/model.js'
import { camelCase } from '../../model/names.js'
import { offers } from '../../security/offered.js'
import { follows } from '../../security/rights.js'
import { INTEGER } from './common-schemas.js'
import { arrayOf, objectOf } from './components.js'
import { keyParameter, rootListParameters } from './parameters.js'
import type { Route } from './route.js'
import { rowRoutes } from './row-routes.js'
import type { RowSchemas } from './row-schemas.js'

export function* rootRoutes(entity: Entity, schemas: RowSchemas): Generator<Route> {
  const { rights } = schemas
  if (offers(entity, 'list', rights))
    yield { ...listOf(entity, schemas), path: '', id: `list${entity.plural}AtRoot` }

  for (const route of rowRoutes(entity, schemas)) {
    if (route.method !== 'patch' && !route.path.endsWith('/restore'))
      yield { ...route, id: `${route.id}AtRoot` }
  }

  if (!offers(entity, 'get', rights)) return
  for (const relation of entity.relations) {
    const { target, isDeclared } = relation
    if (relation.kind !== 'children' || relation.isSingle || !isDeclared) continue
    if (!follows(rights, relation) || !offers(target, 'list', rights)) continue
    const list = listOf(target, schemas)
    yield {
      ...list,
      path: `/{id}/${target.segment}`,
      id: `list${target.plural}Of${entity.name}AtRoot`,
      summary: `List a row's ${relation.jsonName}`,
      parameters: [keyParameter(entity, schemas), ...list.parameters],
      failures: [400, 404],
    }
  }
}

const listOf = (entity: Entity, schemas: RowSchemas) =>
  ({
    method: 'get',
    needs: 'list',
    summary: 'List rows',
    parameters: rootListParameters(entity, schemas),
    answer: objectOf({
      [camelCase(entity.plural)]: arrayOf(schemas.row(entity)),
      page: INTEGER,
      pageSize: INTEGER,
      totalCount: INTEGER,
    }),
    failures: [400],
  }) as const
