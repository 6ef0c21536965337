import { remembered } from '../../common/remembered.js'
import { ROLE_ENTITY, TEAM_ENTITY } from './identity.js'
import { linksOf, storedFields } from './lookup.js'
import type { Entity, Field, Links } from './model.js'

/** What a seed can give by name: a user's roles and teams, and a team's roles. */
export const seedableLinks = (entity: Entity): Links[] =>
  linksOf(entity).filter(
    ({ owner, target }) =>
      owner.isBuiltIn &&
      owner.fullName !== ROLE_ENTITY &&
      [ROLE_ENTITY, TEAM_ENTITY].includes(target.fullName),
  )

/** A built-in entity's seed can also have a password, and those links as lists of names. */
export const seedableFields = (entity: Entity): Field[] =>
  entity.isBuiltIn ? remembered(seedable, entity, () => withExtras(entity)) : storedFields(entity)

const seedable = new WeakMap<Entity, Field[]>()

function withExtras(entity: Entity): Field[] {
  const stored = storedFields(entity)
  const text = stored.find(({ name }) => name === 'normalizedName')!
  return [
    ...stored,
    ...entity.fields.filter(({ name, isStored }) => name === 'password' && !isStored),
    ...seedableLinks(entity).map(({ name }): Field => ({
      ...text,
      name,
      type: 'list',
      itemType: 'string',
    })),
  ]
}
