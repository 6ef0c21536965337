import type { Entity } from '../model/model.js'
import type { Operation } from '../model/options.js'
import { NotOffered } from '../service/errors.js'
import { receiveImport, sendDownloadToken, sendExport, sendTemplate } from '../sheets/routes.js'
import type { ApiRequest } from './api-request.js'
import { allow, methodOf, refuseMethod, type ApiRoute } from './api-route.js'
import { Call } from './call.js'
import { sendList, sendTable } from './lists.js'
import { createAtRoot, sendRootChildren, sendRootList } from './ninjadog.js'
import { receiveFile, sendPart } from './parts.js'
import { HttpError } from './problems.js'
import { create, createInBulk, remove, removeInBulk, restore, sendRow, update } from './rows.js'

interface Route {
  readonly method: string
  /** What follows the entity's own segment. */
  readonly pattern: string
  readonly operation: Operation
  readonly handle: (call: Call) => Promise<void>
}

const route = (text: string, operation: Operation, handle: Route['handle']): Route => {
  const [method, pattern = ''] = text.split(' ')
  return { method: method!, pattern, operation, handle }
}

const ROW_ROUTES = [
  route('GET /{id}', 'get', sendRow),
  route('PUT /{id}', 'update', update),
  route('PATCH /{id}', 'update', update),
  route('DELETE /{id}', 'delete', remove),
]

export const API_ROUTES: readonly Route[] = [
  route('GET', 'list', sendList),
  route('POST', 'create', create),
  route('POST /query', 'list', sendTable),
  route('POST /bulk', 'bulkCreate', createInBulk),
  route('POST /bulk-delete', 'bulkDelete', removeInBulk),
  route('GET /export', 'list', sendExport),
  route('GET /download-token', 'list', sendDownloadToken),
  route('GET /import-template', 'create', sendTemplate),
  route('POST /import', 'create', receiveImport),
  ...ROW_ROUTES,
  route('POST /{id}/restore', 'delete', restore),
  route('GET /{id}/{part}', 'get', sendPart),
  route('PUT /{id}/{part}', 'update', receiveFile),
]

export const ROOT_ROUTES: readonly Route[] = [
  route('GET', 'list', sendRootList),
  route('POST', 'create', createAtRoot),
  ...ROW_ROUTES,
  route('GET /{id}/{part}', 'get', sendRootChildren),
]

/** `segments` follow the entity's own. */
export const entityRoute = (entity: Entity, segments: readonly string[]): ApiRoute =>
  routeAmong(API_ROUTES, entity, `/api/${entity.segment}`, segments)

export const rootRoute = (entity: Entity, segments: readonly string[]): ApiRoute =>
  routeAmong(ROOT_ROUTES, entity, `/${entity.segment}`, segments)

function routeAmong(
  all: readonly Route[],
  entity: Entity,
  base: string,
  segments: readonly string[],
): ApiRoute {
  const routes = all.filter(({ pattern }) => {
    const parts = pattern.split('/').slice(1)
    const fits = (part: string, index: number) => part[0] === '{' || part === segments[index]
    return parts.length === segments.length && parts.every(fits)
  })
  const offered = () =>
    routes.filter((it) => entity.operations.has(it.operation)).map((it) => it.method)

  async function answer(request: ApiRequest): Promise<void> {
    const { context } = request
    if (routes.length === 0) throw new HttpError(404, 'not_found', 'The API has no such address.')
    const found = routes.find(({ method }) => method === methodOf(context))
    if (!found) return refuseMethod(context, offered())
    try {
      await found.handle(new Call(request, entity, base, ...segments))
    } catch (error) {
      if (error instanceof NotOffered) allow(context, offered())
      throw error
    }
  }
  const downloadOf = routes[0]?.handle === sendExport ? entity : undefined
  return { pattern: base + (routes[0]?.pattern ?? '/*'), downloadOf, answer }
}
