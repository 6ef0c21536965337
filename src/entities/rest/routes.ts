import type { Entity } from '../model/model.js'
import type { Operation } from '../model/options.js'
import type { Call } from './call.js'
import { sendList, sendTable } from './lists.js'
import { createAtRoot, sendRootChildren, sendRootList } from './ninjadog.js'
import { receiveFile, sendPart } from './parts.js'
import { create, createInBulk, remove, removeInBulk, restore, sendRow, update } from './rows.js'

export interface Route {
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

export function routesAt(routes: readonly Route[], segments: readonly string[]): Route[] {
  return routes.filter(({ pattern }) => {
    const parts = pattern.split('/').slice(1)
    const fits = (part: string, index: number) => part[0] === '{' || part === segments[index]
    return parts.length === segments.length && parts.every(fits)
  })
}

export const methodsOf = (entity: Entity, routes: readonly Route[]): string[] =>
  routes.filter(({ operation }) => entity.operations.has(operation)).map(({ method }) => method)
