import { OPTION_ENTITY } from '../../entities/model/built-in.js'
import type { Entity } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import { titleOf } from '../../entities/service/labels.js'
import { can } from './abilities.js'
import type { Addresses } from './addresses.js'
import { iconFor } from './icons.js'
import { say } from './wording.js'

export interface MenuItem {
  title: string
  description: string
  url: string
  /** The name of one of the admin's icons, or empty. */
  icon: string
  /** Shown if there is no icon: an emoji, or the title's initial. */
  symbol: string
  isCurrent: boolean
}

export interface MenuSection {
  title: string
  items: MenuItem[]
}

/** What the caller may list: the app's entities, and then Dotwire's own. */
export function menuFor(caller: Caller, addresses: Addresses, current?: Entity): MenuSection[] {
  const listed = caller.model.entities
    .filter((entity) => isListed(caller, entity))
    .sort((a, b) => Number(a.fullName === OPTION_ENTITY) - Number(b.fullName === OPTION_ENTITY))
  const itemOf = (entity: Entity): MenuItem => {
    const title = titleOf(caller, entity)
    return {
      title,
      description: caller.translate(entity.menu.description ?? ''),
      url: addresses.list(entity),
      ...iconFor(entity, title),
      isCurrent: entity === current,
    }
  }
  const section = (title: string, isBuiltIn: boolean) => ({
    title,
    items: listed.filter((entity) => entity.isBuiltIn === isBuiltIn).map(itemOf),
  })
  return [
    section(say(caller, 'Admin.Data'), false),
    section(say(caller, 'Admin.Administration'), true),
  ].filter(({ items }) => items.length > 0)
}

function isListed(caller: Caller, entity: Entity): boolean {
  if (!can(caller, entity, 'list')) return false
  // Anyone can read the options of the fields that they see, which is no reason for a menu item.
  if (entity.fullName === OPTION_ENTITY)
    return can(caller, entity, 'update') || can(caller, entity, 'create')
  return entity.menu.isListed || entity.isBuiltIn
}
