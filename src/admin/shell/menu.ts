import type { Entity } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import { can } from './abilities.js'
import type { Addresses } from './addresses.js'
import { iconFor } from './icons.js'
import { say, titleOf } from './wording.js'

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
  const listed = caller.model.entities.filter(
    (entity) => (entity.menu.isListed || entity.isBuiltIn) && can(caller, entity, 'list'),
  )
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
