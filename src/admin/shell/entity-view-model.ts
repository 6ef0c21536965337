import type { Entity } from '../../entities/model/model.js'
import type { Operation } from '../../entities/model/options.js'
import { NotFoundError, UnauthorizedError } from '../../entities/service/errors.js'
import { titleOf } from '../../entities/service/labels.js'
import { can } from './abilities.js'
import { entityAt } from './addresses.js'
import { AdminViewModel } from './admin-view-model.js'

/** A page about the entity that its route's `{entity}` names. */
export abstract class EntityViewModel extends AdminViewModel {
  #entity?: Entity

  /** What the page is refused without, on every request. */
  protected abstract get operation(): Operation

  get entityTitle(): string {
    return titleOf(this.caller, this.entity)
  }

  /** Empty if the user may not see the list. */
  get listUrl(): string {
    return this.can('list') ? this.addresses.list(this.entity) : ''
  }

  override init(): void | Promise<void> {
    this.caller.demand(this.entity, this.operation)
    return super.init()
  }

  protected get entity(): Entity {
    this.#entity ??= entityAt(this.caller.model, this.segment)
    if (this.#entity) return this.#entity
    // A stranger learns nothing of which entities there are.
    throw this.context.user
      ? new NotFoundError(this.say('Admin.NoSuchPage'))
      : new UnauthorizedError()
  }

  protected get segment(): string {
    return String(this.context.parameters['entity'])
  }

  protected override get currentEntity(): Entity {
    return this.entity
  }

  protected can(operation: Operation): boolean {
    return can(this.caller, this.entity, operation)
  }
}
