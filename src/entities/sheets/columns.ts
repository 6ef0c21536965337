/** The columns that an entity's spreadsheets can have, for one caller. */
import { humanise } from '../../common/display/humanise.js'
import { referenceThrough } from '../model/lookup.js'
import type { Entity, Field, Links, Path, Reference } from '../model/model.js'
import { holdsBytes } from '../model/value-types.js'
import { Selection } from '../query/selection.js'
import { isReadable, linksFor } from '../security/offered.js'
import { canUse, follows } from '../security/rights.js'
import type { Caller } from '../service/caller.js'
import { labelOf } from '../service/labels.js'

interface ColumnBase {
  /** As the API has it. */
  readonly name: string
  readonly label: string
  readonly isReadable: boolean
  readonly isWritable: boolean
  /** Another column shows this foreign key by name. */
  readonly isSpare?: boolean
}

/** `display` is what stands for the other rows. Without it, their keys do. */
export type Column = ColumnBase &
  (
    | { readonly kind: 'field'; readonly member: Field }
    | {
        readonly kind: 'reference'
        readonly member: Field
        readonly relation: Reference
        readonly display: Path
      }
    | {
        readonly kind: 'links'
        readonly member: Links
        readonly relation: Links
        readonly display?: Path
      }
  )

/** The key comes first. Files and bytes have no place in a cell. */
export function columnsOf(caller: Caller, entity: Entity): Column[] {
  const { rights } = caller
  const fields = entity.fields
    .filter((field) => canUse(rights, field) && !holdsBytes(field))
    .toSorted((a, b) => Number(b.isKey) - Number(a.isKey))
  const settable = linksFor(entity, rights, 'create')
  const columns = [
    ...fields.flatMap((field) => fieldColumns(caller, entity, field)),
    ...linksFor(entity, rights).map((links): Column => ({
      kind: 'links',
      member: links,
      relation: links,
      display: caller.vocabulary('read').displayOf(links),
      name: links.jsonName,
      label: labelOf(caller, entity, links),
      isReadable: isReadable(entity, rights),
      isWritable: settable.includes(links),
    })),
  ]
  return columns.map((column) => {
    const isRival = (other: Column) =>
      other !== column && [other.label, other.name].map(plain).includes(plain(column.label))
    return columns.some(isRival) ? { ...column, label: humanise(column.name) } : column
  })
}

function fieldColumns(caller: Caller, entity: Entity, field: Field): Column[] {
  const { rights } = caller
  const own: Column = {
    kind: 'field',
    member: field,
    name: field.jsonName,
    label: labelOf(caller, entity, field),
    isReadable: rights.allows(field, 'read') && isReadable(entity, rights),
    isWritable:
      !field.managed && (rights.allows(field, 'create') || rights.allows(field, 'update')),
  }
  const relation = field.isKey ? undefined : referenceThrough(entity, field)
  const display =
    relation && follows(rights, relation) && caller.vocabulary('read').displayOf(relation)
  if (!display || relation.jsonName === own.name) return [own]

  const lendsLabel = field.display.name !== undefined && relation.display.name === undefined
  const label = lendsLabel ? own.label : labelOf(caller, entity, relation)
  return [
    { ...own, kind: 'reference', relation, display, name: relation.jsonName, label },
    { ...own, label: label === own.label ? humanise(own.name) : own.label, isSpare: true },
  ]
}

/** What is left of a header or a label without its case, accents, spaces and punctuation. */
export const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '')
    .toLowerCase() || text.trim()

export const isKeyColumn = (column: Column): boolean =>
  column.kind === 'field' && column.member.isKey

export function selectionFor(entity: Entity, columns: readonly Column[]): Selection {
  const selection = new Selection(entity)
  for (const column of columns) {
    if (column.kind !== 'links') selection.fields.add(column.member)
    if (column.kind === 'field') continue
    const related = selection.within(column.relation)
    if (column.display) related.addPath(column.display)
  }
  return selection
}
