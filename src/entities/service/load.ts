/** Loads a selection with one query for each of its relations, however many rows there are. */
import { remembered } from '../../common/remembered.js'
import { leadsToOne, storedFields } from '../model/lookup.js'
import type { Field, Key, Relation, Row } from '../model/model.js'
import { BadQuery } from '../query/bad-query.js'
import { isAmong } from '../query/condition.js'
import type { Selection } from '../query/selection.js'
import { batchesOf } from '../store/batches.js'
import { selectLinked, selectRows, type Select } from '../store/select.js'
import type { Caller } from './caller.js'
import { EntityHooks } from './run-hooks.js'

/** Of one relation. Users can ask for relations, and must not be able to fill the memory. */
const MOST_RELATED = 100_000

export async function loadRows(caller: Caller, selection: Selection, select: Select) {
  const fields = neededFor(selection)
  const { store, scope } = caller
  const rows = await selectRows(store, selection.entity, { ...select, scope, fields })
  await complete(caller, selection, rows)
  return rows
}

/** Hooks and getters may need any field. */
function neededFor({ entity, fields, relations }: Selection, also?: Field): Field[] {
  const stored = storedFields(entity)
  if (entity.hooks.length > 0 || [...fields].some(({ isGetter }) => isGetter)) return stored
  const keys = [...relations.keys()].map(ownField)
  const extra = [entity.key, entity.managed.version, also, ...keys]
  return stored.filter((field) => fields.has(field) || extra.includes(field))
}

const ownField = (relation: Relation): Field =>
  relation.kind === 'reference' ? relation.foreignKey : relation.owner.key

async function complete(caller: Caller, selection: Selection, rows: Row[]): Promise<void> {
  for (const [relation, inner] of selection.relations) {
    const { name } = ownField(relation)
    const keys = new Set(rows.flatMap((row) => (row[name] as Key | null) ?? []))
    const related = await loadRelated(caller, relation, inner, [...keys])
    for (const row of rows) {
      const found = related.get(row[name] as Key) ?? []
      row[relation.name] = leadsToOne(relation) ? (found[0] ?? null) : found
    }
  }
  const { entity } = selection
  if (entity.hooks.length > 0) await new EntityHooks(caller, entity).afterRead(rows)
}

async function loadRelated(caller: Caller, relation: Relation, inner: Selection, keys: Key[]) {
  const byOwner = new Map<Key, Row[]>()
  const rows: Row[] = []
  for (const batch of batchesOf(keys)) {
    const take = caller.isSystem ? undefined : MOST_RELATED + 1 - rows.length
    for (const { owner, row } of await selectRelated(caller, relation, inner, batch, take)) {
      remembered(byOwner, owner, () => []).push(row)
      rows.push(row)
    }
    if (take !== undefined && rows.length > MOST_RELATED)
      throw new BadQuery(`${relation.jsonName} has over ${MOST_RELATED} rows. Ask for fewer.`)
  }
  await complete(caller, inner, rows)
  return byOwner
}

async function selectRelated(
  { store, scope }: Caller,
  relation: Relation,
  inner: Selection,
  keys: Key[],
  take: number | undefined,
): Promise<{ owner: Key; row: Row }[]> {
  if (relation.kind === 'links')
    return selectLinked(store, relation, keys, { fields: neededFor(inner), scope, take })
  const { target } = relation
  const by = relation.kind === 'reference' ? target.key : relation.reference.foreignKey
  const page = leadsToOne(relation) ? {} : { order: target.order, take }
  const select = { where: isAmong(by, keys), fields: neededFor(inner, by), scope, ...page }
  return (await selectRows(store, target, select)).map((row) => ({
    owner: row[by.name] as Key,
    row,
  }))
}
