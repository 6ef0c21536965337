import type { Entity, Row } from '../model/model.js'
import type { Caller } from './caller.js'
import { ConflictError, PreconditionFailedError } from './errors.js'

/** The version that a caller has seen, and those that their `If-Match` would accept. */
export interface Expected {
  readonly version?: number
  readonly ifMatch?: readonly number[]
}

export function demandVersion(caller: Caller, entity: Entity, row: Row, expected: Expected): void {
  const current = row[entity.managed.version!.name] as number
  if (expected.ifMatch && !expected.ifMatch.includes(current)) throw new PreconditionFailedError()
  if (expected.version && expected.version !== current) throw staleVersion(caller)
}

export const staleVersion = (caller: Caller): ConflictError =>
  new ConflictError(caller.say('RowChanged'), { errorCode: 'stale_version' })

export const isStale = (error: unknown): boolean =>
  error instanceof ConflictError && error.errorCode === 'stale_version'
