import type { Entity, Key, Model } from '../../entities/model/model.js'
import { loose } from '../../entities/model/names.js'
import type { RequestContext } from '../../server/request-context.js'

/** The last part of the menu's `route`, or else the entity's own segment. */
const segmentOf = ({ menu, segment }: Entity): string =>
  menu.route?.split('/').findLast(Boolean) ?? segment

export function entityAt({ entities }: Model, segment: string): Entity | undefined {
  const wanted = loose(segment)
  return (
    entities.find((entity) => loose(entity.segment) === wanted) ??
    entities.find((entity) => loose(segmentOf(entity)) === wanted)
  )
}

/** Where the admin's pages are, with the app's base path. */
export class Addresses {
  constructor(private readonly context: RequestContext) {}

  get home(): string {
    return this.context.translateVirtualPath('~/admin')
  }

  /** `query` has the REST API's parameters, as in `{ filter: 'customerId=7' }`. */
  list(entity: Entity, query: Readonly<Record<string, string>> = {}): string {
    const search = String(new URLSearchParams(query))
    return `${this.home}/${encodeURIComponent(segmentOf(entity))}${search && `?${search}`}`
  }

  create(entity: Entity): string {
    return `${this.list(entity)}/new`
  }

  row(entity: Entity, key: Key): string {
    return `${this.list(entity)}/${encodeURIComponent(String(key))}`
  }
}
