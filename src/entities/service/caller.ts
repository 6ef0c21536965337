import { format } from '../../common/expressions/dotnet/strings.js'
import { ENTITY_TEXTS, type EntityText } from '../../common/texts/entity-texts.js'
import { OWN_FILE } from '../../common/texts/own-texts.js'
import { Texts } from '../../server/cultures/texts.js'
import type { RequestContext } from '../../server/request-context.js'
import type { Container } from '../../server/services/container.js'
import { referenceThrough } from '../model/lookup.js'
import type { Entity, Field, Model, Relation } from '../model/model.js'
import type { Action, Operation } from '../model/options.js'
import { all, type Condition } from '../query/condition.js'
import { isLive } from '../query/model-conditions.js'
import { Vocabulary } from '../query/vocabulary.js'
import type { Scripts } from '../scripts/scripts.js'
import { grantsOf } from '../security/grants.js'
import { ACTIONS, may, systemRights, type Rights } from '../security/rights.js'
import { UserRights } from '../security/user-rights.js'
import type { Scope } from '../store/sql-writer.js'
import type { Store } from '../store/store.js'
import { ForbiddenError, NotOffered, UnauthorizedError } from './errors.js'
import { labelOf } from './labels.js'
import { MissingRight } from './missing-right.js'

/** The app's entities, and the database that holds them. */
export interface Backend {
  readonly model: Model
  readonly store: Store
  readonly scripts: Scripts
}

const NO_TRANSLATIONS = {}

/** On whose behalf the service works: with whose rights and services, and in which language. */
export class Caller implements Backend {
  readonly model: Model
  readonly store: Store
  readonly scripts: Scripts
  #rights?: Rights

  /** Outside a request there is no user, and messages are in English. */
  constructor(
    backend: Backend,
    readonly services: Container,
    readonly context?: RequestContext,
    readonly isSystem = false,
  ) {
    this.model = backend.model
    this.store = backend.store
    this.scripts = backend.scripts
  }

  /** The user may sign in or out in the course of a request. */
  get rights(): Rights {
    const user = this.context?.user
    if (this.#rights && this.#rights.user === user) return this.#rights
    return (this.#rights = this.isSystem
      ? systemRights(user)
      : new UserRights(user, grantsOf(user)))
  }

  asSystem(): Caller {
    return this.isSystem ? this : new Caller(this, this.services, this.context, true)
  }

  vocabulary(use: Vocabulary['use']): Vocabulary {
    return new Vocabulary(this.rights, use)
  }

  /** The rows that exist for this caller. */
  readonly scope: Scope = (entity) => this.visible(entity)

  visible(entity: Entity, includeDeleted = false): Condition {
    return all([this.rights.rows(entity, 'read'), includeDeleted ? undefined : isLive(entity)])
  }

  /** Throws unless there are rows with which the caller may do this. */
  demand(entity: Entity, operation: Operation): void {
    const action = ACTIONS[operation]
    if (!may(this.rights, entity, action)) throw this.refusal(entity, action)
    const isOffered = this.isSystem
      ? action === 'read' || !entity.isReference
      : entity.operations.has(operation)
    if (!isOffered) throw new NotOffered(`${entity.name} does not allow ${operation}.`)
  }

  /** Only the log is told which right is missing. */
  refusal(entity?: Entity, action?: Action): Error {
    if (!this.rights.user) return new UnauthorizedError()
    const cause = entity && action && new MissingRight(entity, action)
    return new ForbiddenError(undefined, cause && { cause })
  }

  get texts(): Texts {
    return this.context?.texts ?? Texts.of(NO_TRANSLATIONS, '')
  }

  say(key: EntityText, ...values: readonly (string | number | bigint)[]): string {
    const text = this.texts.find(`${OWN_FILE}.${key}`) ?? ENTITY_TEXTS[key]
    return format(text, ...values.map((value) => () => String(value)))
  }

  /** The text with this key, if it is one. */
  translate(text: string): string {
    return this.texts.find(text) ?? text
  }

  /** For a message. Forms and spreadsheets show a foreign key as its relation, so it goes by that name. */
  label(member: Field | Relation): string {
    if ('owner' in member) return labelOf(this, member.owner, member)
    const owner = this.model.entities.find(({ fields }) => fields.includes(member))
    const hasOwnName = member.isKey || member.display.name !== undefined
    const reference = owner && !hasOwnName ? referenceThrough(owner, member) : undefined
    return labelOf(this, owner, reference ?? member)
  }
}
