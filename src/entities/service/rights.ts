import { includesUser, type Audience } from '../../common/display/field-display.js'
import type { User } from '../../server/request-context.js'
import type { Entity, Field, Relation } from '../model/model.js'
import type { Action } from '../model/options.js'
import { ALWAYS, NEVER, type Condition } from '../query/condition.js'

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

/** To a caller who may not follow a relation, it does not exist. */
export function follows(
  rights: Rights,
  relation: Relation,
  use: 'read' | 'query' = 'read',
): boolean {
  if (rights.isSystem) return true
  const reference = relation.kind === 'children' ? relation.reference : relation
  const isOpen = reference.kind === 'links' || rights.allows(reference.foreignKey, use)
  return (
    isOpen && admits(relation.display.visible, rights.user) && may(rights, relation.target, 'read')
  )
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
  rows({ access }, action) {
    const isOpen = access[action] === 'public' || (access[action] === 'signedIn' && user)
    return isOpen ? ALWAYS : NEVER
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
