import { isOwnerField } from '../model/lookup.js'
import type { Entity, Field, Row } from '../model/model.js'
import { idsFor } from '../security/user-rights.js'
import type { Caller } from './caller.js'
import { ForbiddenError } from './errors.js'
import { Faults } from './faults.js'

/** For the owners that the caller gives. Hooks may set any. */
export function demandAssignments(
  caller: Caller,
  entity: Entity,
  values: ReadonlyMap<Field, unknown>,
  previous?: Row,
): void {
  for (const [field, owner] of values) {
    if (!isOwnerField(entity, field) || owner === (previous?.[field.name] ?? null)) continue
    if (caller.rights.assigns(entity, field, owner)) continue
    const message = caller.say('FieldNotAssignable', caller.label(field))
    throw new ForbiddenError(message, { errors: { [field.jsonName]: message } })
  }
}

/** A new row is its creator's, unless they have chosen an owner. A read-only owner is always them. */
export function defaultOwner({ rights }: Caller, { owners }: Entity, row: Row): void {
  const { user: field, team } = owners ?? {}
  if (!field || row[field.name]) return
  const isChosen = team && row[team.name] && rights.allows(field, 'create')
  row[field.name] = (isChosen ? undefined : idsFor(field, [rights.user?.id])[0]) ?? null
}

/** A row that has had an owning user or team keeps one of the two. */
export function demandOwner(caller: Caller, { owners }: Entity, row: Row, previous: Row): void {
  const { user, team } = owners ?? {}
  const isOwned = (it: Row) => Boolean(it[user!.name] ?? it[team!.name])
  if (!user || caller.isSystem || isOwned(row) || !isOwned(previous)) return
  const faults = new Faults(caller)
  faults.note(user.jsonName, caller.say('RowNeedsOwner'))
  faults.throwAny()
}
