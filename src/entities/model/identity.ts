/** The entities that say who may do what. Every model has them. */
import type { EntityDefinition, FieldDefinition, RelationDefinition } from './definition.js'

export const USER_ENTITY = 'Volo.Abp.Identity.IdentityUser'
export const TEAM_ENTITY = 'Dotwire.IdentityTeam'
export const ROLE_ENTITY = 'Dotwire.IdentityRole'
export const PERMISSION_ENTITY = 'Dotwire.IdentityPermission'

export const PASSWORD_LENGTH = { minLength: 8, maxLength: 256 }

const NAME = { required: true, notEmpty: true, unique: true, maxLength: 128 }
const FLAG = { type: 'boolean', required: true, default: false } as const

/** It makes names unique in any letter case. A row that came past the hooks has none yet. */
const NORMALIZED_NAME: FieldDefinition = { name: 'normalizedName', unique: true, serverOnly: true }

const PASSWORD: FieldDefinition = {
  name: 'password',
  writeOnly: true,
  stored: false,
  ...PASSWORD_LENGTH,
  display: { hint: 'password' },
}

const many = (name: string, entity: string, inverse: string): RelationDefinition => ({
  name,
  kind: 'manyToMany',
  entity,
  inverse,
  // These can be thousands.
  inLists: name !== 'users',
})

const user = (hasPassword: boolean): EntityDefinition => ({
  name: USER_ENTITY,
  table: 'dotwire_users',
  displayProperty: 'userName',
  sort: 'userName',
  fields: [
    { name: 'userName', ...NAME },
    { name: 'name', maxLength: 256 },
    { name: 'email', format: 'email', maxLength: 256 },
    { name: 'isDisabled', ...FLAG },
    ...(hasPassword ? [PASSWORD] : []),
    { name: 'passwordHash', serverOnly: true },
    NORMALIZED_NAME,
  ],
  relations: [many('roles', ROLE_ENTITY, 'users'), many('teams', TEAM_ENTITY, 'users')],
})

const TEAM: EntityDefinition = {
  name: TEAM_ENTITY,
  table: 'dotwire_teams',
  sort: 'name',
  fields: [{ name: 'name', ...NAME }, NORMALIZED_NAME],
  relations: [many('roles', ROLE_ENTITY, 'teams'), many('users', USER_ENTITY, 'teams')],
}

const ROLE: EntityDefinition = {
  name: ROLE_ENTITY,
  table: 'dotwire_roles',
  sort: 'name',
  fields: [
    // Views list roles with commas between them.
    { name: 'name', ...NAME, pattern: '^[^,]*$' },
    { name: 'description' },
    { name: 'permissions', type: 'list', itemType: 'string', required: true, default: [] },
    { name: 'isAdministrator', ...FLAG },
    NORMALIZED_NAME,
  ],
  relations: [many('users', USER_ENTITY, 'roles'), many('teams', TEAM_ENTITY, 'roles')],
}

const PERMISSION: EntityDefinition = {
  name: PERMISSION_ENTITY,
  table: 'dotwire_permissions',
  sort: 'name',
  fields: [{ name: 'name', ...NAME }, { name: 'description' }, NORMALIZED_NAME],
}

export const identityEntities = (hasPasswords: boolean): EntityDefinition[] =>
  [user(hasPasswords), TEAM, ROLE, PERMISSION].map((it) => ({ ...it, hasImplicitKey: true }))
