import { includesUser, type Audience } from '../../common/display/field-display.js'
import type { User } from '../../server/request-context.js'
import { leadsToOne } from '../model/lookup.js'
import type { Entity, Field, Relation } from '../model/model.js'
import type { Action, Operation, Presentation } from '../model/options.js'
import type { TRANSFER_ACTIONS } from '../model/permissions.js'
import { ALWAYS, NEVER, type Condition } from '../query/condition.js'

export type Use = keyof Field['allows']

export const ACTIONS: Record<Operation, Action> = {
  list: 'read',
  get: 'read',
  create: 'create',
  bulkCreate: 'create',
  update: 'update',
  delete: 'delete',
  bulkDelete: 'delete',
}

/** What one caller may do. Every face asks this, and nothing else. */
export interface Rights {
  readonly user?: User
  /** Neither `operations` nor the flags of fields bind the system. */
  readonly isSystem: boolean
  /** `NEVER` if the caller may not take this action at all. */
  rows(entity: Entity, action: Action): Condition
  allows(field: Field, use: Use): boolean
  /** Whether the caller may put this into an owner field. */
  assigns(entity: Entity, field: Field, owner: unknown): boolean
  /** For a spreadsheet, besides the rights to its rows. */
  transfers(entity: Entity, direction: keyof typeof TRANSFER_ACTIONS): boolean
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

/** Whether any user can, whatever their roles. */
export function flagsAllow({ allows, display }: Field, use: Use): boolean {
  const isFixed =
    use === 'create'
      ? display.readOnly
      : use === 'update' && (display.readOnly || display.createOnly)
  return allows[use] && !isFixed
}

/** Whether a relation's own flags keep the caller from writing it. */
export const isLocked = ({ user }: Rights, display: Presentation, isNew: boolean): boolean =>
  Boolean(display.readOnly || (display.createOnly && !isNew)) || !admits(display.enabled, user)

export const admits = (audience: Audience | undefined, user: User | undefined): boolean =>
  audience === undefined || includesUser(audience, user)

export const systemRights = (user?: User): Rights => ({
  user,
  isSystem: true,
  rows: () => ALWAYS,
  assigns: () => true,
  transfers: () => true,
  allows: (field, use) =>
    use === 'read' || (use === 'query' ? field.isStored : !field.isGetter && !field.managed),
})
