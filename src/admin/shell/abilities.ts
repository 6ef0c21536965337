import type { Entity } from '../../entities/model/model.js'
import type { Operation } from '../../entities/model/options.js'
import { offers } from '../../entities/security/offered.js'
import type { Caller } from '../../entities/service/caller.js'

/** Whether `caller.demand` would pass: what decides if a link or a button is shown. */
export const can = ({ rights }: Caller, entity: Entity, operation: Operation): boolean =>
  offers(entity, operation, rights)
