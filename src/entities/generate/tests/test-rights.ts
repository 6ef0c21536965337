import { dependsOnUser } from '../../../common/display/field-display.js'
import { ownerFields } from '../../model/lookup.js'
import type { Entity, Model } from '../../model/model.js'
import { NEVER } from '../../query/condition.js'
import { grantsOf } from '../../security/grants.js'
import type { Rights } from '../../security/rights.js'
import { UserRights } from '../../security/user-rights.js'

/**
 * What generated tests can count on, as a user with no roles or permissions. Which rows a policy
 * admits is beyond them, and so is giving a row to an owner.
 */
export function testRights({ entities }: Model): Rights {
  const user = { id: 'test-user', roles: [] }
  const rights = new UserRights(user, grantsOf(user))
  const owners = new Set(entities.flatMap(ownerFields))
  return {
    user,
    isSystem: false,
    rows: (entity, action) =>
      typeof entity.access[action] === 'function' ? NEVER : rights.rows(entity, action),
    allows: (field, use) =>
      rights.allows(field, use) && (use === 'read' || use === 'query' || !owners.has(field)),
    assigns: () => false,
    transfers: () => false,
  }
}

/** Even a public entity may have fields and relations that are closed to whoever is signed out. */
export function needsUser({ access, fields, relations }: Entity): boolean {
  const reached = relations.flatMap((it) => [
    it.target,
    ...(it.kind === 'links' && it.through ? [it.through.own.owner] : []),
  ])
  return (
    [...Object.values(access), ...reached.map((other) => other.access.read)].includes('signedIn') ||
    [...fields, ...relations].some(({ display }) =>
      [display.visible, display.enabled].some(dependsOnUser),
    )
  )
}
