import type { Entity, Field, Managed } from '../model/model.js'
import type { Caller } from './caller.js'

type Stamps = Partial<Record<Managed, unknown>>

/** The values of those managed fields that the entity has. */
function valuesOf({ managed }: Entity, stamps: Stamps): Map<Field, unknown> {
  const entries = Object.entries(stamps) as [Managed, unknown][]
  return new Map(
    entries.flatMap(([role, value]) => (managed[role] ? [[managed[role], value]] : [])),
  )
}

function authorOf({ rights: { user } }: Caller): string | null {
  const author = user?.id ?? user?.name
  return author === undefined ? null : String(author)
}

export function creationStamps(caller: Caller, entity: Entity): Map<Field, unknown> {
  const [at, by] = [new Date(), authorOf(caller)]
  const stamps = { createdAt: at, updatedAt: at, createdBy: by, updatedBy: by }
  return valuesOf(entity, { ...stamps, version: 1, isDeleted: false, deletedAt: null })
}

export const updateStamps = (caller: Caller, entity: Entity): Map<Field, unknown> =>
  valuesOf(entity, { updatedAt: new Date(), updatedBy: authorOf(caller) })

/** Null restores. */
export const deletionStamps = (entity: Entity, at: Date | null): Map<Field, unknown> =>
  valuesOf(entity, { isDeleted: at !== null, deletedAt: at })

let lastDeletion = 0

/** Rows that were deleted together are known by their time, so no two deletions share one. */
export const deletionTime = (): Date =>
  new Date((lastDeletion = Math.max(Date.now(), lastDeletion + 1)))
