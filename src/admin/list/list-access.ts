import { Caller } from '../../entities/service/caller.js'
import { can } from '../shell/abilities.js'
import { entityAt } from '../shell/addresses.js'

// The compiler looks for a subscription's channel among the exports of the admin's sources.
export { rowsChanged } from '../../entities/store/changes.js'

/** Asked again before each push to an open list, when there is no viewmodel. */
export class ListAccess {
  constructor(private readonly caller: Caller) {}

  get isGranted(): boolean {
    const { caller } = this
    const entity = entityAt(caller.model, String(caller.context!.parameters['entity']))
    return entity !== undefined && can(caller, entity, 'list')
  }
}
