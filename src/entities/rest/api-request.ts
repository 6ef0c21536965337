import { isObject } from '../../common/objects.js'
import { send } from '../../server/pipeline/responses.js'
import type { RequestContext } from '../../server/request-context.js'
import { BadQuery } from '../query/bad-query.js'
import type { Caller } from '../service/caller.js'
import { parseExactJson } from '../values/exact-json.js'
import { queryOf } from './http.js'
import { HttpError, malformed } from './problems.js'

/** Each may become a row, and all are written while others wait. */
const MOST_OBJECTS = 10_000
const MOST_DEPTH = 16

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i

/** One request to the API. */
export class ApiRequest {
  #parameters?: Map<string, string[]>

  constructor(
    readonly context: RequestContext,
    readonly caller: Caller,
  ) {}

  /** By name in lower case. */
  get parameters(): ReadonlyMap<string, string[]> {
    if (this.#parameters) return this.#parameters
    const parameters = (this.#parameters = new Map<string, string[]>())
    for (const [name, value] of queryOf(this.context.request))
      parameters.set(name.toLowerCase(), [...(parameters.get(name.toLowerCase()) ?? []), value])
    return parameters
  }

  parameter(name: string): string | undefined {
    const [value, other] = this.parameters.get(name.toLowerCase()) ?? []
    if (other === undefined) return value || undefined
    throw new BadQuery(`${name} is given more than once.`)
  }

  /** The versions that `If-Match` names. A proxy that compresses makes a tag weak. */
  get ifMatch(): number[] | undefined {
    const header = this.context.request.headers['if-match']?.trim()
    if (header === undefined || header === '*') return undefined
    return header.split(',').map((tag) => Number(/^\s*(?:W\/)?"?(\d+)"?\s*$/.exec(tag)?.[1]))
  }

  bytes(): Promise<Buffer> {
    const { application, request, response } = this.context
    return application.readBody(request, response)
  }

  async json(): Promise<unknown> {
    const { request } = this.context
    if (!JSON_TYPE.test(request.headers['content-type'] ?? ''))
      throw new HttpError(415, 'unsupported_type', 'The content type has to be application/json.')
    // The app's own express.json() may have come first.
    const body: unknown = request.readableEnded ? request.body : parse(await this.bytes())
    checkSize(body)
    return body
  }

  send(body: unknown, status = 200): void {
    this.context.response.status(status)
    send(this.context, 'application/json', JSON.stringify(body))
  }
}

function parse(bytes: Buffer): unknown {
  try {
    return parseExactJson(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch (error) {
    throw malformed(`The body is no JSON in UTF-8: ${(error as Error).message}.`)
  }
}

function checkSize(body: unknown): void {
  let objects = 0
  const visit = (value: unknown, depth: number): void => {
    if (!isObject(value)) return
    if (depth > MOST_DEPTH) throw malformed(`The body nests more than ${MOST_DEPTH} deep.`)
    if (++objects > MOST_OBJECTS) throw malformed(`The body has more than ${MOST_OBJECTS} objects.`)
    for (const inner of Object.values(value)) visit(inner, depth + 1)
  }
  visit(body, 1)
}
