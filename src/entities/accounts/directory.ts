import { ROLE_ENTITY, PERMISSION_ENTITY, TEAM_ENTITY, USER_ENTITY } from '../model/identity.js'
import { fieldNamed, relationNamed } from '../model/lookup.js'
import type { Entity, Links, Model, Row } from '../model/model.js'
import { all, ALWAYS, any, equals, some, type Condition } from '../query/condition.js'
import { isLive } from '../query/model-conditions.js'
import { updateRows } from '../store/modify.js'
import { selectLinked, selectRows, type Select } from '../store/select.js'
import type { Scope } from '../store/sql-writer.js'
import type { Store } from '../store/store.js'
import { readValue } from '../values/read-value.js'

export interface Named extends Row {
  id: string
  name: string
}

export interface UserRow extends Row {
  id: string
  userName: string
  email: string | null
  isDisabled: boolean
  passwordHash: string | null
}

export interface RoleRow extends Named {
  permissions: string[]
  isAdministrator: boolean
}

/** This is stored, so it must never change. Going by upper case makes ß equal ss. */
export const normalized = (name: string): string =>
  name.normalize('NFKC').trim().toUpperCase().toLowerCase()

export const is = (entity: Entity, field: string, value: unknown): Condition =>
  equals(fieldNamed(entity, field)!, value)

export const linksNamed = (entity: Entity, name: string) => relationNamed(entity, name) as Links

/** An app can give these entities soft deletion. */
const LIVE: Scope = (entity) => isLive(entity) ?? ALWAYS

/** Users, teams, roles and custom permissions as they are stored, past all rights and hooks. */
export class Directory {
  readonly users: Entity
  readonly teams: Entity
  readonly roles: Entity
  readonly permissions: Entity

  constructor(
    readonly model: Model,
    readonly store: Store,
  ) {
    const named = (name: string) => model.entities.find(({ fullName }) => fullName === name)!
    this.users = named(USER_ENTITY)
    this.teams = named(TEAM_ENTITY)
    this.roles = named(ROLE_ENTITY)
    this.permissions = named(PERMISSION_ENTITY)
  }

  nameFieldOf(entity: Entity): string {
    return entity === this.users ? 'userName' : 'name'
  }

  select<Found = Named>(entity: Entity, where = ALWAYS, more?: Partial<Select>): Promise<Found[]> {
    return selectRows(this.store, entity, { where, scope: LIVE, ...more }) as Promise<Found[]>
  }

  async named<Found = Named>(
    entity: Entity,
    name: string,
    more?: Partial<Select>,
  ): Promise<Found | undefined> {
    const wanted = readValue({ type: 'string' }, normalized(name))
    if (wanted === undefined) return undefined
    return (await this.select<Found>(entity, is(entity, 'normalizedName', wanted), more))[0]
  }

  /** The id of an app's own user may be anything. */
  async user(id: unknown, more?: Partial<Select>): Promise<UserRow | undefined> {
    const key = typeof id === 'string' ? readValue(this.users.key, id) : undefined
    if (key === undefined) return undefined
    return (await this.select<UserRow>(this.users, equals(this.users.key, key), more))[0]
  }

  async idsLinkedTo(links: Links, id: string): Promise<string[]> {
    const linked = { fields: [links.target.key], scope: LIVE }
    return (await selectLinked(this.store, links, [id], linked)).map(
      ({ row }) => row['id'] as string,
    )
  }

  update(entity: Entity, id: string, values: Row): Promise<void> {
    const byField = Object.entries(values).map(
      ([name, it]) => [fieldNamed(entity, name)!, it] as const,
    )
    return updateRows(this.store, entity, [id], new Map(byField))
  }

  /** The model's, and those that were made at run time. */
  async permissionNames(): Promise<string[]> {
    const custom = await this.select(this.permissions, ALWAYS, { order: this.permissions.order })
    return [...new Set([...this.model.permissions, ...custom.map(({ name }) => name)])]
  }

  /** Gives each role's permissions their new names. One that gets none is taken away. */
  async renamePermissions(rename: (name: string) => string | undefined): Promise<void> {
    const everyRole = { locks: true, within: ALWAYS }
    for (const { id, permissions } of await this.select<RoleRow>(this.roles, ALWAYS, everyRole)) {
      if (permissions.every((name) => rename(name) === name)) continue
      const renamed = new Set(permissions.flatMap((name) => rename(name) ?? []))
      await this.update(this.roles, id, { permissions: [...renamed] })
    }
  }

  administratorRoles(more?: Partial<Select>): Promise<RoleRow[]> {
    const { roles } = this
    return this.select(roles, is(roles, 'isAdministrator', true), { order: roles.order, ...more })
  }

  async hasEnabledAdministrator(): Promise<boolean> {
    const { users, teams, roles } = this
    const administers = (holder: Entity) =>
      some(linksNamed(holder, 'roles'), is(roles, 'isAdministrator', true))
    const where = all([
      is(users, 'isDisabled', false),
      any([administers(users), some(linksNamed(users, 'teams'), administers(teams))]),
    ])
    return (await this.select(users, where, { fields: [users.key], take: 1 })).length > 0
  }
}
