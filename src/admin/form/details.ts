import { referenceThrough } from '../../entities/model/lookup.js'
import type { Entity, Field, Row } from '../../entities/model/model.js'
import type { Wording } from './wording.js'

export interface Detail {
  label: string
  text: string
}

const isDetail = ({ isGenerated, managed }: Field): boolean =>
  isGenerated || /^(created|updated)/.test(managed ?? '')

/** What Dotwire has filled in itself: a generated key, and when and by whom the row was written. */
export function detailsOf(wording: Wording, entity: Entity, row: Row): Detail[] {
  const { rights } = wording.caller
  return entity.fields
    .filter((it) => isDetail(it) && it.display.onEdit !== 'hidden' && rights.allows(it, 'read'))
    .filter((field) => row[field.name] != null)
    .map((field) => ({
      label: wording.label(entity, referenceThrough(entity, field) ?? field),
      text: wording.value(field, row[field.name]),
    }))
}
