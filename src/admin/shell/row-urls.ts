import type { Entity, Field } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import type { EntityFile } from '../../entities/values/entity-file.js'
import { withQuery } from '../../server/routing/urls.js'
import { can } from './abilities.js'
import { Addresses } from './addresses.js'

/** As keys, these would lead to another page. */
const RESERVED = /^(new|import|row|\.\.?)$/i

/** Null if the caller cannot open the row. */
export function rowUrl(caller: Caller, entity: Entity, key: string, back?: string): string | null {
  if (!can(caller, entity, 'get')) return null
  const addresses = new Addresses(caller.context!)
  return RESERVED.test(key)
    ? withQuery(addresses.row(entity, 'row'), { key, back })
    : withQuery(addresses.row(entity, key), { back })
}

export const newRowUrl = (
  caller: Caller,
  entity: Entity,
  query: Record<string, string | undefined>,
): string => withQuery(new Addresses(caller.context!).create(entity), query)

/** Where a form leads back to. Only a page of the admin is taken from the address. */
export function backUrl(caller: Caller, entity: Entity, wanted: string | undefined): string {
  const addresses = new Addresses(caller.context!)
  if (wanted?.startsWith(`${addresses.home}/`) && !/[\\\s]|\/\.\./.test(wanted)) return wanted
  return can(caller, entity, 'list') ? addresses.list(entity) : addresses.home
}

/** In the API. The id makes the address change with the content. */
export function fileUrl(
  caller: Caller,
  entity: Entity,
  key: string,
  field: Field,
  file: EntityFile,
): string {
  const path = [entity.segment, key, field.jsonName].map(encodeURIComponent).join('/')
  return caller.context!.translateVirtualPath(`~/api/${path}?v=${file.id}`)
}
