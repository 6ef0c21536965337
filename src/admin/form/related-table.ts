import { referenceThrough } from '../../entities/model/lookup.js'
import type { Entity, Field, Key, Links, Path } from '../../entities/model/model.js'
import { holdsBytes, isNumeric } from '../../entities/model/value-types.js'
import { isAmong, NEVER, type Condition } from '../../entities/query/condition.js'
import { belongingTo } from '../../entities/query/model-conditions.js'
import { Selection } from '../../entities/query/selection.js'
import type { Caller } from '../../entities/service/caller.js'
import { listRows } from '../../entities/service/read.js'
import { selectLinked } from '../../entities/store/select.js'
import { keyText, toText } from '../../entities/values/write-value.js'
import { newRowUrl, rowUrl } from '../shell/row-urls.js'
import { hintOf } from './editors.js'
import type { ChildrenMember, LinksMember } from './members.js'
import { can } from '../shell/abilities.js'
import type { RelatedTable } from './state.js'
import type { Wording } from './wording.js'

const PAGE_SIZE = 10
const MOST_COLUMNS = 5
const MOST_KEYS = 1000

/** The caller has read the owner. A page that is out of range becomes the nearest one. */
export async function loadTable(
  wording: Wording,
  member: LinksMember | ChildrenMember,
  owner: Key | undefined,
  wantedPage = 1,
): Promise<RelatedTable> {
  const { caller } = wording
  const { entity, relation } = member
  const { target } = relation
  const foreignKey = relation.kind === 'children' ? relation.reference.foreignKey : undefined
  const columns = columnsOf(wording, target, foreignKey)
  const selection = new Selection(target)
  for (const { path } of columns) selection.addPath(path)

  const where = await rowsOf(caller, relation, owner)
  const { totalCount } = await listRows(caller, { where, selection, take: 0 })
  const pageCount = Math.max(1, Math.ceil(totalCount / PAGE_SIZE))
  const page = Math.min(Math.max(1, Math.trunc(wantedPage) || 1), pageCount)
  const skip = (page - 1) * PAGE_SIZE
  const { items } = await listRows(caller, { where, selection, skip, take: PAGE_SIZE }, false)

  const ownerKey = toText(entity.key, owner)
  const back = (ownerKey && rowUrl(caller, entity, ownerKey)) || undefined
  const isFull = relation.kind === 'children' && relation.isSingle && totalCount > 0
  const mayAdd = foreignKey && member.isEditable && !isFull && can(caller, target, 'create')
  return {
    columns: columns.map(({ title, path }) => ({
      title,
      isNumeric: isNumeric(path.field),
    })),
    rows: items.map((row) => {
      const id = keyText(target, row)
      const cells = columns.map(({ path }) => wording.at(path, row))
      return { id, url: rowUrl(caller, target, id, back), cells: cells.with(0, cells[0] || id) }
    }),
    page,
    pageCount,
    summary: wording.say('Range', skip + 1, skip + items.length, totalCount),
    addUrl: mayAdd ? newRowUrl(caller, target, { [foreignKey.jsonName]: ownerKey, back }) : null,
    addText: wording.say('Add', wording.noun(target)),
    dropped: [],
  }
}

async function rowsOf(
  caller: Caller,
  relation: LinksMember['relation'] | ChildrenMember['relation'],
  owner?: Key,
) {
  if (owner === undefined) return NEVER
  return relation.kind === 'links'
    ? linkedTo(caller, relation, owner)
    : belongingTo(relation, owner)
}

/** Asking for a few rows by key spares the database a look at each row of a large target. */
export async function linkedTo(caller: Caller, links: Links, owner: Key): Promise<Condition> {
  const keys = await linkedKeys(caller, links, owner, MOST_KEYS + 1)
  return keys.length > MOST_KEYS ? belongingTo(links, owner) : isAmong(links.target.key, keys)
}

export async function linkedKeys(
  { store, scope }: Caller,
  links: Links,
  owner: Key,
  take?: number,
) {
  const { key } = links.target
  const linked = await selectLinked(store, links, [owner], { fields: [key], scope, take })
  return linked.map(({ row }) => row[key.name] as Key)
}

/** What stands for a row comes first, and references are shown by name. */
function columnsOf(wording: Wording, entity: Entity, leftOut?: Field) {
  const vocabulary = wording.caller.vocabulary('read')
  const isTitle = (field: Field) => Number(field === entity.displayPath.field)
  const columns = entity.fields
    .filter((field) => field !== leftOut && isColumn(field))
    .toSorted((a, b) => isTitle(b) - isTitle(a))
    .flatMap((field) => {
      const named = referenceThrough(entity, field) ?? field
      const path: Path | undefined = vocabulary.path(entity, named.name)
      return path ? { title: wording.label(entity, named), path } : []
    })
  const key = { title: wording.label(entity, entity.key), path: { via: [], field: entity.key } }
  return columns.length > 0 ? columns.slice(0, MOST_COLUMNS) : [key]
}

const isColumn = ({ type, managed, isGenerated, isInLists, display }: Field): boolean =>
  isInLists &&
  !managed &&
  !isGenerated &&
  !holdsBytes({ type }) &&
  !/^(password|richText|textArea)$/.test(hintOf(display) ?? '') &&
  !display.column?.hidden &&
  display.autoGenerateField !== false
