import type { Entity, Model } from '../../model/model.js'
import { mayCall } from '../../scripts/endpoints/endpoints.js'
import type { Rights } from '../../security/rights.js'
import { titleOf } from '../docs-page.js'
import type { Translate } from '../translate.js'
import { ACCOUNT, accountPaths, SECURITY_SCHEMES } from './account-routes.js'
import { jsonContent, TEXT } from './common-schemas.js'
import { objectOf } from './components.js'
import { ENDPOINTS_TAG, operationFor } from './endpoint-routes.js'
import { bulkRoutes, listRoutes } from './list-routes.js'
import { fileRoutes, relationRoutes } from './member-routes.js'
import { rootRoutes } from './root-routes.js'
import { operationOf } from './route.js'
import { rowRoutes } from './row-routes.js'
import { RowSchemas } from './row-schemas.js'
import { sheetRoutes } from './sheet-routes.js'

const API_ROUTES = [listRoutes, rowRoutes, relationRoutes, fileRoutes, bulkRoutes, sheetRoutes]

/** OpenAPI 3.1 for what `rights` admit. What is undefined in it is left out of its JSON. */
export function openApiDocument(
  model: Model,
  rights: Rights,
  base: string,
  translate: Translate,
  hasSignIn: boolean,
) {
  const schemas = new RowSchemas(rights, translate)
  const paths: Record<string, Record<string, object>> = {}
  const tags: { name: string; description?: string }[] = []

  function addGroup(entity: Entity, tag: string, prefix: string, sources: typeof API_ROUTES) {
    const routes = sources.flatMap((routesOf) => [...routesOf(entity, schemas)])
    if (routes.length > 0) tags.push({ name: tag, description: translate(entity.menu.description) })
    for (const route of routes) {
      const item = (paths[`${prefix}/${entity.segment}${route.path}`] ??= {})
      item[route.method] ??= { tags: [tag], ...operationOf(route, entity, schemas.components) }
    }
  }
  const ownFirst = model.entities.toSorted((a, b) => Number(a.isBuiltIn) - Number(b.isBuiltIn))
  for (const entity of ownFirst) addGroup(entity, entity.plural, '/api', API_ROUTES)
  for (const entity of model.entities.filter(({ hasRootRoutes }) => hasRootRoutes))
    addGroup(entity, `${entity.plural} (Ninjadog)`, '', [rootRoutes])
  const endpoints = model.endpoints.filter((it) => mayCall(it, rights.user))
  if (endpoints.length > 0) tags.push({ name: ENDPOINTS_TAG })
  for (const it of endpoints)
    (paths[it.route] ??= {})[it.method.toLowerCase()] = operationFor(it, schemas.components)

  return {
    openapi: '3.1.0',
    info: {
      title: titleOf(model),
      version: model.version ?? '1.0.0',
      description: model.description,
    },
    servers: [{ url: base || '/' }],
    tags: [...tags, { name: ACCOUNT }, { name: PROBES }],
    paths: {
      ...paths,
      ...accountPaths(schemas.components, hasSignIn),
      '/health': probe('checkHealth', 'Whether the process runs'),
      '/ready': probe('checkReadiness', 'Whether the database answers', {
        503: { description: 'It does not.' },
      }),
    },
    // The second stands for a cookie, or for no user.
    security: [{ bearer: [] }, {}],
    components: { schemas: schemas.components.schemas, securitySchemes: SECURITY_SCHEMES },
  }
}

const PROBES = 'Health checks'

function probe(operationId: string, summary: string, failures?: object) {
  const content = jsonContent(objectOf({ Status: TEXT }))
  const responses = { 200: { description: 'It does.', content }, ...failures }
  return { get: { tags: [PROBES], operationId, summary, responses } }
}
