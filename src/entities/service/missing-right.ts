import type { Entity } from '../model/model.js'
import type { Action } from '../model/options.js'
import { tablePermission } from '../model/permissions.js'

/** The cause of a refusal, for whoever reads the log. */
export class MissingRight extends Error {
  constructor(entity: Entity, action: Action) {
    const permission = tablePermission(entity, action, 'SYSTEM')
    super(`The user may not ${action} this ${entity.name}. ${permission} allows it for every row.`)
  }
}
