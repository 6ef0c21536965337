import { remembered } from '../../common/remembered.js'
import { isInRole } from '../../common/user.js'
import { isThenable } from '../../server/filters/guards.js'
import type { User } from '../../server/request-context.js'
import { OPTION_ENTITY } from '../model/built-in.js'
import { fieldNamed } from '../model/lookup.js'
import type { Entity, Field } from '../model/model.js'
import type { Action, Policy } from '../model/options.js'
import {
  LEVELS,
  tablePermission,
  TRANSFER_ACTIONS,
  transferPermission,
} from '../model/permissions.js'
import { ALWAYS, any, isAmong, NEVER, type Condition } from '../query/condition.js'
import { Vocabulary } from '../query/vocabulary.js'
import { readWhere } from '../query/where.js'
import { readValue } from '../values/read-value.js'
import type { Grants } from './grants.js'
import { admits, flagsAllow, may, systemRights, type Rights, type Use } from './rights.js'

/** Rights only add up: a row is open if a permission or the entity's `access` opens it. */
export class UserRights implements Rights {
  readonly isSystem = false
  readonly #rows = new Map<string, Condition>()

  constructor(
    readonly user: User | undefined,
    private readonly grants: Grants,
  ) {}

  rows(entity: Entity, action: Action): Condition {
    return remembered(this.#rows, `${action} ${entity.name}`, () => {
      const permitted = this.#permitted(entity, action)
      if (permitted === ALWAYS) return ALWAYS
      const isOptions = entity.fullName === OPTION_ENTITY && action === 'read'
      return any([
        permitted,
        this.#admitted(entity, action),
        isOptions ? this.#inUse(entity) : NEVER,
      ])
    })
  }

  allows(field: Field, use: Use): boolean {
    const { visible, enabled } = field.display
    const isWrite = use === 'create' || use === 'update'
    return (
      flagsAllow(field, use) &&
      admits(visible, this.user) &&
      (!isWrite || admits(enabled, this.user))
    )
  }

  /** Anyone can take a row. Giving it to another user takes any level, and to a team a wider one. */
  assigns(entity: Entity, field: Field, owner: unknown): boolean {
    const level = this.#levelOf(entity, 'assign')
    const isAmongIds = (ids: readonly unknown[]) => idsFor(field, ids).includes(owner)
    if (field !== entity.owners?.team) return level !== undefined || isAmongIds([this.user?.id])
    return (
      level === 'SYSTEM' || (level === 'TEAM' && (owner === null || isAmongIds(this.grants.teams)))
    )
  }

  transfers(entity: Entity, direction: keyof typeof TRANSFER_ACTIONS): boolean {
    const own = transferPermission(entity, direction === 'export' ? 'export' : 'import')
    return this.grants.has(TRANSFER_ACTIONS[direction]) && this.grants.has(own)
  }

  #levelOf(entity: Entity, action: Action | 'assign') {
    return LEVELS.find((level) => this.grants.has(tablePermission(entity, action, level)))
  }

  #permitted(entity: Entity, action: Action): Condition {
    const level = this.#levelOf(entity, action)
    if (level === 'SYSTEM') return ALWAYS
    if (!level || !entity.owners) return NEVER
    const { users, team } = entity.owners
    return any([
      ...users.map((field) => isAmong(field, idsFor(field, [this.user?.id]))),
      level === 'TEAM' && team ? isAmong(team, idsFor(team, this.grants.teams)) : NEVER,
    ])
  }

  #admitted(entity: Entity, action: Action): Condition {
    const { user, grants } = this
    const access = entity.access[action]
    if (typeof access === 'function') return this.#byPolicy(entity, access)
    const isOpen =
      typeof access === 'string'
        ? access === 'public' || (access === 'signedIn' && user !== undefined)
        : 'permission' in access
          ? grants.has(access.permission)
          : access.some((role) => isInRole(user, role))
    return isOpen ? ALWAYS : NEVER
  }

  #byPolicy(entity: Entity, policy: Policy): Condition {
    const verdict = policy(this.user)
    if (isThenable(verdict))
      throw new Error(`A policy of ${entity.name} is async, which none can be.`)
    if (!verdict || typeof verdict !== 'object') return verdict === true ? ALWAYS : NEVER
    try {
      return readWhere(new Vocabulary(systemRights(), 'query'), entity, verdict)
    } catch (cause) {
      // As a 400, it would blame the caller, and name fields that they may not know of.
      throw new Error(`A policy of ${entity.name} is wrong: ${(cause as Error).message}`, { cause })
    }
  }

  /** Whoever has a field to read or to fill in can read the options of its list. */
  #inUse(options: Entity): Condition {
    const lists = options.incoming
      .filter(({ owner, foreignKey }) =>
        (['read', 'create'] as const).some(
          (use) => owner !== options && may(this, owner, use) && this.allows(foreignKey, use),
        ),
      )
      .flatMap(({ foreignKey }) => foreignKey.optionList ?? [])
    return isAmong(fieldNamed(options, 'name')!, [...new Set(lists)])
  }
}

/** Those that the field can hold. A user without an id owns nothing. */
export const idsFor = (field: Field, ids: readonly unknown[]): unknown[] =>
  ids.flatMap((id) =>
    id == null || id === '' ? [] : (readValue(field, String(id as string)) ?? []),
  )
