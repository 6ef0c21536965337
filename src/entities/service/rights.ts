import { includesUser, type Audience } from '../../common/display/field-display.js'
import type { User } from '../../server/request-context.js'
import { OPTION_ENTITY } from '../model/built-in.js'
import { fieldNamed, leadsToOne } from '../model/lookup.js'
import type { Entity, Field, Relation } from '../model/model.js'
import type { Action } from '../model/options.js'
import { ALWAYS, isAmong, NEVER, type Condition } from '../query/condition.js'

export type Use = keyof Field['allows']

/** What one caller may do. Every face asks this, and nothing else. */
export interface Rights {
  readonly user?: User
  /** Neither `operations` nor the flags of fields bind the system. */
  readonly isSystem: boolean
  /** `NEVER` if the caller may not take this action at all. */
  rows(entity: Entity, action: Action): Condition
  allows(field: Field, use: Use): boolean
}

export const may = (rights: Rights, entity: Entity, action: Action): boolean =>
  rights.rows(entity, action) !== NEVER

/** To a caller who can neither read nor set a field, no error may name it. */
export const canUse = (rights: Rights, field: Field): boolean =>
  (['read', 'create', 'update'] as const).some((use) => rights.allows(field, use))

/** To a caller who may not follow a relation, it does not exist. */
export function follows(
  rights: Rights,
  relation: Relation,
  use: 'read' | 'query' = 'read',
): boolean {
  if (rights.isSystem) return true
  const reference = relation.kind === 'children' ? relation.reference : relation
  const isOpen =
    reference.kind === 'links'
      ? !reference.through || may(rights, reference.through.own.owner, 'read')
      : rights.allows(reference.foreignKey, use)
  const { target, display } = relation
  const { operations } = target
  const isOffered = operations.has('list') || (leadsToOne(relation) && operations.has('get'))
  return isOpen && isOffered && admits(display.visible, rights.user) && may(rights, target, 'read')
}

export const admits = (audience: Audience | undefined, user: User | undefined): boolean =>
  audience === undefined || includesUser(audience, user)

export const systemRights = (user?: User): Rights => ({
  user,
  isSystem: true,
  rows: () => ALWAYS,
  allows: (field, use) =>
    use === 'read' || (use === 'query' ? field.isStored : !field.isGetter && !field.managed),
})

export const rightsOf = (user: User | undefined): Rights => ({
  user,
  isSystem: false,
  rows(entity, action) {
    const access = entity.access[action]
    if (access === 'public' || (access === 'signedIn' && user)) return ALWAYS
    return entity.fullName === OPTION_ENTITY && action === 'read'
      ? optionsInUse(this, entity)
      : NEVER
  },
  allows({ allows, display }, use) {
    if (!allows[use] || !admits(display.visible, user)) return false
    if (use === 'read' || use === 'query') return true
    return (
      admits(display.enabled, user) &&
      !display.readOnly &&
      !(display.createOnly && use === 'update')
    )
  },
})

/** Whoever has a field to read or to fill in can read the options of its list. */
function optionsInUse(rights: Rights, options: Entity): Condition {
  const lists = options.incoming
    .filter(({ owner, foreignKey }) =>
      (['read', 'create'] as const).some(
        (use) => owner !== options && may(rights, owner, use) && rights.allows(foreignKey, use),
      ),
    )
    .flatMap(({ foreignKey }) => foreignKey.optionList ?? [])
  return isAmong(fieldNamed(options, 'name')!, [...new Set(lists)])
}
