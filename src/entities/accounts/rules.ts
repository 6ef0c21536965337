/** The hooks of the built-in entities. They act at the write itself, after any of the app's own. */
import { INDEXED_TEXT_LENGTH, type Entity, type Row } from '../model/model.js'
import type { Caller } from '../service/caller.js'
import { ConflictError } from '../service/errors.js'
import { Faults } from '../service/faults.js'
import type { Change, IEntityHooks, Update } from '../service/hooks.js'
import { sessionIds, type Authenticator } from './authenticator.js'
import { normalized, type Directory, type Named, type RoleRow, type UserRow } from './directory.js'
import { hashPassword } from './passwords.js'

type Write = () => Promise<void>

/** Names are unique in any letter case, and an app that has an enabled administrator keeps one. */
abstract class Rules<Own extends Row> implements IEntityHooks<Own> {
  protected readonly directory: Directory

  constructor(
    protected readonly entity: Entity,
    protected readonly authenticator: Authenticator,
    protected readonly caller: Caller,
  ) {
    this.directory = authenticator.directory
  }

  async insteadOfCreate({ row }: Change<Own>, write: Write): Promise<void> {
    await this.prepare(row)
    await write()
  }

  async insteadOfUpdate({ row, previous }: Update<Own>, write: Write): Promise<void> {
    await this.prepare(row, previous)
    await this.#keepingAdministrator(write)
  }

  insteadOfDelete(_change: Change<Own>, write: Write): Promise<void> {
    return this.#keepingAdministrator(write)
  }

  protected async prepare(row: Own, _previous?: Own): Promise<void> {
    const field = this.directory.nameFieldOf(this.entity)
    const name = (row[field] as string).trim()
    // Normalizing can make it many times as long.
    if (normalized(name).length > INDEXED_TEXT_LENGTH)
      this.refuse(field, [this.caller.say('FieldPattern', this.#labelOf(field))])
    const rival = await this.directory.named(this.entity, name)
    if (rival && rival.id !== row['id']) throw this.taken(field)
    Object.assign(row, { [field]: name, normalizedName: normalized(name) })
  }

  protected taken(field: string): ConflictError {
    const message = this.caller.say('FieldTaken', this.#labelOf(field))
    return new ConflictError(message, { errorCode: 'unique', errors: { [field]: message } })
  }

  protected refuse(field: string, messages: readonly string[]): void {
    const faults = new Faults(this.caller)
    for (const message of messages) faults.note(field, message)
    faults.throwAny()
  }

  #labelOf(field: string): string {
    return this.caller.label(this.entity.fields.find(({ name }) => name === field)!)
  }

  /** The lock keeps two administrators from removing each other at the same moment. */
  async #keepingAdministrator(write: Write): Promise<void> {
    const { directory, caller } = this
    await directory.administratorRoles({ locks: true })
    const hadOne = await directory.hasEnabledAdministrator()
    await write()
    if (hadOne && !(await directory.hasEnabledAdministrator()))
      throw new ConflictError(caller.say('LastAdministrator'), { errorCode: 'last_administrator' })
  }
}

export class TeamRules extends Rules<Named> {}

export class UserRules extends Rules<UserRow> {
  /** A form leaves these empty to say nothing. */
  beforeCreate({ row }: Change<UserRow>): void {
    for (const name of ['password', 'email']) if (row[name] === '') row[name] = null
  }

  beforeUpdate(change: Update<UserRow>): void {
    this.beforeCreate(change)
  }

  /** Whoever sets their own password stays signed in where they did it. */
  async afterUpdate({ row, previous }: Update<UserRow>): Promise<void> {
    const { sessions } = this.authenticator
    const { context } = this.caller
    if (row.isDisabled) await sessions.endAllOf(row.id)
    else if (row.passwordHash !== previous.passwordHash)
      await sessions.endAllOf(row.id, context && sessionIds.get(context))
  }

  afterDelete({ row }: Change<UserRow>): Promise<void> {
    return this.authenticator.sessions.endAllOf(row.id)
  }

  protected override async prepare(row: UserRow): Promise<void> {
    await super.prepare(row)
    if (typeof row['password'] !== 'string') return
    row.passwordHash = await hashPassword(row['password'])
    row['password'] = null
  }
}

export class RoleRules extends Rules<RoleRow> {
  /** A name that has left the model stands in nobody's way. */
  protected override async prepare(row: RoleRow, previous?: RoleRow): Promise<void> {
    await super.prepare(row)
    row.permissions = [...new Set(row.permissions)]
    const known = new Set([
      ...(await this.directory.permissionNames()),
      ...(previous?.permissions ?? []),
    ])
    const unknown = row.permissions.filter((name) => !known.has(name))
    this.refuse(
      'permissions',
      unknown.map((name) => this.caller.say('PermissionUnknown', name)),
    )
  }
}

export const isPermissionName = (name: string): boolean => !/^TABLE_|[\s,]/i.test(name)

/** Roles follow a custom permission's name, and lose it when it goes. */
export class PermissionRules extends Rules<Named> {
  async afterUpdate({ row, previous }: Update<Named>): Promise<void> {
    if (row.name !== previous.name) await this.#replace(previous.name, row.name)
  }

  afterDelete({ row }: Change<Named>): Promise<void> {
    return this.#replace(row.name, undefined)
  }

  protected override async prepare(row: Named, previous?: Named): Promise<void> {
    await super.prepare(row)
    if (row.name === previous?.name) return
    if (!isPermissionName(row.name)) this.refuse('name', [this.caller.say('PermissionName')])
    const declared = this.directory.model.permissions.map(normalized)
    if (declared.includes(normalized(row.name))) throw this.taken('name')
  }

  /** The model may have come to declare the same name, which roles then keep. */
  async #replace(old: string, replacement: string | undefined): Promise<void> {
    if (this.directory.model.permissions.includes(old)) return
    await this.directory.renamePermissions((name) => (name === old ? replacement : name))
  }
}
