import type { EntityDefinition, FieldDefinition, Settings } from './definition.js'
import type { Draft } from './drafts.js'
import { TEAM_ENTITY, USER_ENTITY } from './identity.js'
import { fieldNamed } from './lookup.js'
import { loose } from './names.js'
import { invalidOption, type Report } from './problems.js'
import { canBeKey } from './value-types.js'

const OWNING_USER = 'owningUserId'
const OWNING_TEAM = 'owningTeamId'

/** Spells out what `owned` and `owner` mean. The ids of an app's own users are plain text. */
export function withOwners(entity: EntityDefinition, { users }: Settings): EntityDefinition {
  const fields = [...(entity.fields ?? [])]
  const isNamed = (field: FieldDefinition, name: string) => loose(field.name) === loose(name)
  for (const name of entity.owned ? [OWNING_USER, OWNING_TEAM] : [])
    if (!fields.some((field) => isNamed(field, name))) fields.push({ name, origin: entity.origin })

  const owning = (field: FieldDefinition): FieldDefinition => {
    const isTeam = entity.owned && isNamed(field, OWNING_TEAM)
    if (!isTeam && !field.owner && !(entity.owned && isNamed(field, OWNING_USER))) return field
    const isKnown = users !== 'external'
    const { references = isKnown && (isTeam ? TEAM_ENTITY : USER_ENTITY), indexed = !isKnown } =
      field
    return { ...field, owner: !isTeam, references, indexed }
  }
  return { ...entity, fields: fields.map(owning) }
}

export function noteOwners({ entity, definition, fieldDefinitions }: Draft, report: Report): void {
  const users = entity.fields.filter((field) => fieldDefinitions.get(field)?.owner)
  const [user, team] = [OWNING_USER, OWNING_TEAM].map((name) =>
    definition.owned ? fieldNamed(entity, name) : undefined,
  )
  if (users.length > 0) entity.owners = { users, user, team }
  for (const field of users) {
    if (field.isStored && canBeKey(field)) continue
    const message = `${entity.name}.${field.name} cannot hold the id of an owner.`
    report(
      invalidOption(message, 'Make it a stored guid, string, int or long.'),
      fieldDefinitions.get(field),
    )
  }
}
