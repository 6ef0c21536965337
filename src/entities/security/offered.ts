/** The part of the model that the API offers to one caller. */

import { linksOf } from '../model/lookup.js'
import type { Entity, Field, Links } from '../model/model.js'
import type { Operation } from '../model/options.js'
import { ACTIONS, follows, isLocked, may, type Rights, type Use } from './rights.js'

export const offers = (entity: Entity, operation: Operation, rights: Rights): boolean =>
  entity.operations.has(operation) && may(rights, entity, ACTIONS[operation])

export const isReadable = (entity: Entity, rights: Rights): boolean =>
  offers(entity, 'list', rights) || offers(entity, 'get', rights)

export const fieldsFor = (entity: Entity, use: Use, rights: Rights): Field[] =>
  entity.fields.filter((field) => rights.allows(field, use))

/** The many-to-many relations that are part of a row. */
export const linksFor = (entity: Entity, rights: Rights, use: Use = 'read'): Links[] =>
  linksOf(entity)
    .filter((links) => links.isDeclared && follows(rights, links))
    .filter((links) => use === 'read' || !isLocked(rights, links.display, use !== 'update'))
