/** What the forms of Dotwire's own entities have beyond any other's. */
import type { FormText } from '../../common/texts/admin-form-texts.js'
import { OPTION_ENTITY } from '../../entities/model/built-in.js'
import {
  PERMISSION_ENTITY,
  ROLE_ENTITY,
  TEAM_ENTITY,
  USER_ENTITY,
} from '../../entities/model/identity.js'
import type { Entity, Field } from '../../entities/model/model.js'
import type { Choice } from '../form/state.js'

const HELP: Record<string, Record<string, FormText>> = {
  [USER_ENTITY]: {
    isDisabled: 'HelpUserDisabled',
    password: 'HelpUserPassword',
    teams: 'HelpUserTeams',
  },
  [TEAM_ENTITY]: { roles: 'HelpTeamRoles' },
  [ROLE_ENTITY]: { isAdministrator: 'HelpRoleAdministrator' },
  [PERMISSION_ENTITY]: { name: 'HelpPermissionName' },
  [OPTION_ENTITY]: { value: 'HelpOptionValue', order: 'HelpOptionOrder' },
}

export const builtInHelp = ({ fullName }: Entity, name: string): FormText | undefined =>
  HELP[fullName]?.[name]

/** An option belongs to one of the lists that the model's fields use. */
export function builtInChoices(entity: Entity, { name }: Field): Choice[] | undefined {
  if (entity.fullName !== OPTION_ENTITY || name !== 'name') return undefined
  const lists = new Set(entity.incoming.flatMap(({ foreignKey }) => foreignKey.optionList ?? []))
  return lists.size > 0 ? [...lists].sort().map((id) => ({ id, text: id })) : undefined
}
