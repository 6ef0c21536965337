/** The names of permissions, which are Xams's. Roles store them, so they must never change. */
import type { EndpointDefinition, Located } from './definition.js'
import { isByAction, type Draft, type Drafts } from './drafts.js'
import type { Entity } from './model.js'
import type { Action } from './options.js'
import { invalidOption, unknownPermission, type Report } from './problems.js'

const ACTIONS = ['create', 'read', 'update', 'delete'] as const

/** From the widest. */
export const LEVELS = ['SYSTEM', 'TEAM', 'USER'] as const

type Level = (typeof LEVELS)[number]

export const tablePermission = (
  { name }: Entity,
  action: Action | 'assign',
  level: Level,
): string => `TABLE_${name}_${action.toUpperCase()}_${level}`

export const transferPermission = ({ name }: Entity, direction: 'import' | 'export'): string =>
  `TABLE_${name}_${direction.toUpperCase()}`

/** Each is needed beside an entity's own permission to import or export. */
export const TRANSFER_ACTIONS = {
  import: 'ACTION_TABLE_ImportData',
  export: 'ACTION_TABLE_ExportData',
  template: 'ACTION_TABLE_ImportTemplate',
}

/** Rows without owners are all or nothing. */
export function permissionsOf(entity: Entity): string[] {
  if (entity.isReference)
    return [tablePermission(entity, 'read', 'SYSTEM'), transferPermission(entity, 'export')]
  const levels = entity.owners ? LEVELS : (['SYSTEM'] as const)
  const actions = entity.owners ? [...ACTIONS, 'assign' as const] : ACTIONS
  return [
    ...actions.flatMap((action) => levels.map((level) => tablePermission(entity, action, level))),
    transferPermission(entity, 'import'),
    transferPermission(entity, 'export'),
  ]
}

/** Gives all permissions. One that is misspelt must not go unnoticed, whether it opens or closes. */
export function checkPermissions(
  { all, report }: Drafts,
  declared: readonly string[],
  endpoints: readonly EndpointDefinition[],
): string[] {
  const own = [
    ...all.flatMap(({ entity }) => permissionsOf(entity)),
    ...Object.values(TRANSFER_ACTIONS),
  ]
  for (const name of declared.filter((it) => /^TABLE_|^$|[\s,]/.test(it) && !own.includes(it))) {
    const hint = 'Use no spaces or commas, and leave the prefix TABLE_ to the entities.'
    report(invalidOption(`"${name}" cannot be the name of a permission.`, hint))
  }
  const known = [...new Set([...own, ...declared])]
  const demand = (name: string, subject: string, at: Located, option: string) => {
    if (!known.includes(name)) report(unknownPermission(subject, name, known), at, option)
  }

  for (const draft of all)
    for (const name of namedByAccess(draft, report))
      demand(name, draft.entity.name, draft.definition, 'access')
  for (const endpoint of endpoints) {
    for (const name of endpoint.requiredPermissions)
      demand(name, `The endpoint ${endpoint.name}`, endpoint, 'requiredPermissions')
  }
  return known
}

/** Code is not held to a schema, as a model file is. */
function namedByAccess({ entity, definition }: Draft, report: Report): Set<string> {
  const given = Object.values(entity.access)
  const actions = isByAction(definition.access) ? Object.keys(definition.access) : []
  const wrong =
    actions.find((action) => !(action in entity.access)) ??
    given.find((it) => typeof it === 'string' && !/^(public|signedIn|restricted)$/.test(it))
  if (typeof wrong === 'string') {
    const hint = `Give public, signedIn, restricted, a list of roles or { permission }, for all or for ${ACTIONS.join(', ')}.`
    report(
      invalidOption(`The access of ${entity.name} has "${wrong}".`, hint),
      definition,
      'access',
    )
  }
  return new Set(
    given.flatMap((it) => (typeof it === 'object' && 'permission' in it ? it.permission : [])),
  )
}
