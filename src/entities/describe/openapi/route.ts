/** A route in brief, and the Operation Object that it stands for. */
import type { Entity } from '../../model/model.js'
import type { Operation } from '../../model/options.js'
import { ACTIONS } from '../../security/rights.js'
import { jsonContent, problemContent, TEXT } from './common-schemas.js'
import type { Components, Schema } from './components.js'

const FAILURES = {
  400: 'The request breaks a rule.',
  401: 'Nobody is signed in.',
  403: 'The user may not do this.',
  404: 'There is no such row.',
  409: 'A unique value is taken, a foreign key is in the way, or the version is stale.',
  412: 'The row has changed since the version in If-Match.',
  413: 'The file is too large.',
  415: 'The body is of a type that is not accepted.',
  422: "The app's own validation refused it.",
}

export interface Parameter {
  readonly name: string
  readonly in: 'query' | 'path' | 'header'
  readonly schema: Schema
  readonly description?: string
  readonly required?: boolean
}

export const BYTES: Schema = {}

export interface Route {
  readonly method: 'get' | 'post' | 'put' | 'patch' | 'delete'
  /** From the entity's own. */
  readonly path: string
  /** What the caller has to be offered. */
  readonly needs: Operation
  readonly id: string
  readonly summary: string
  readonly parameters?: readonly Parameter[]
  readonly body?: Schema
  /** Instead of a body in JSON. */
  readonly form?: Schema
  /** Without one, the status is 204. */
  readonly answer?: Schema
  readonly isCreated?: boolean
  readonly hasETag?: boolean
  readonly failures: readonly (keyof typeof FAILURES)[]
}

export function operationOf(route: Route, entity: Entity, components: Components) {
  const { id, summary, parameters, body, form, answer, isCreated, hasETag, needs } = route
  const headers = {
    ...(isCreated && { Location: { description: 'The address of the row.', schema: TEXT } }),
    ...(hasETag && { ETag: { description: "The row's version, in quotes.", schema: TEXT } }),
  }
  const success = answer
    ? { description: isCreated ? 'Created.' : 'Done.', headers, content: contentOf(answer) }
    : { description: 'Done.' }
  const guarded = entity.access[ACTIONS[needs]] === 'public' ? [] : ([401, 403] as const)
  const content = problemContent(components)
  const failures = [...route.failures, ...guarded].map(
    (status) => [status, { description: FAILURES[status], content }] as const,
  )
  return {
    operationId: id,
    summary,
    parameters,
    requestBody: form
      ? { required: true, content: { 'multipart/form-data': { schema: form } } }
      : body && { required: true, content: contentOf(body) },
    responses: {
      [isCreated ? 201 : answer ? 200 : 204]: success,
      ...Object.fromEntries(failures),
      default: { description: 'Any other failure.', content },
    },
  }
}

const contentOf = (schema: Schema) =>
  schema === BYTES
    ? { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } }
    : jsonContent(schema)
