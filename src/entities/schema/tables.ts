import { linksOf, referencesOf, storedFields, uniqueGroupsOf } from '../model/lookup.js'
import type { Entity, Field, Links, Model } from '../model/model.js'
import { isFile } from '../model/value-types.js'
import { indexOn, nameFor } from './index-names.js'
import { FILES_TABLE, SEEDS_TABLE, SESSIONS_TABLE } from './internal-tables.js'
import { isText, type Column, type ForeignKey, type Index, type Table } from './snapshot.js'

/** The tables that a model needs. */
export function tablesOf({ entities }: Model): Table[] {
  const own = entities.filter(({ isReference }) => !isReference)
  const links = entities.flatMap(linksOf).filter(({ through }) => !through)
  return [
    SEEDS_TABLE,
    SESSIONS_TABLE,
    ...(own.flatMap(storedFields).some(isFile) ? [FILES_TABLE] : []),
    ...own.map(entityTable),
    ...[...new Set(links.map(({ table }) => table))].map((name) =>
      linkTable(links.filter(({ table }) => table === name)),
    ),
  ]
}

const entityTable = (entity: Entity): Table => ({
  name: entity.table,
  kind: 'entity',
  entity: entity.name,
  renamedFrom: entity.renamedFrom,
  columns: storedFields(entity).map(columnOf),
  primaryKey: [entity.key.column],
  indexes: indexesOf(entity),
  foreignKeys: referencesOf(entity).flatMap(({ foreignKey, target }) =>
    pointingTo(target, entity.table, foreignKey.column),
  ),
})

export function columnOf(field: Field): Column {
  const { column, name, renamedFrom, type, itemType, isRequired } = field
  const members = field.enum?.members.map(({ name, value }) => ({ name, value }))
  const isIndexedEnum = type === 'enum' && isText(field)
  return {
    name: column,
    field: name,
    renamedFrom,
    type,
    itemType,
    enum: members && { name: field.enum!.name, members },
    isRequired,
    isShortText: field.isShortText || isIndexedEnum || undefined,
    isNumbered: (field.isGenerated && type !== 'guid') || undefined,
  }
}

function indexesOf(entity: Entity): Index[] {
  const on = (kind: Index['kind'], fields: readonly Field[]) =>
    indexOn(
      entity.table,
      kind,
      fields.map(({ column }) => column),
    )
  const asked = [
    ...storedFields(entity).flatMap((field) => (field.isIndexed ? [[field]] : [])),
    ...entity.indexes.flatMap(({ fields, isUnique }) => (isUnique ? [] : [fields])),
  ]
  const foreignKeys = referencesOf(entity)
    .map(({ foreignKey }) => foreignKey)
    .filter(({ isKey, isUnique }) => !isKey && !isUnique)
  const all = [
    ...uniqueGroupsOf(entity).map((fields) => on('unique', fields)),
    ...foreignKeys.map((field) => on('plain', [field])),
    ...asked.map((fields) => on('plain', fields)),
    ...asked.filter((fields) => isText(fields.at(-1)!)).map((fields) => on('textOrder', fields)),
  ]
  return [...new Map(all.map((index) => [index.name, index])).values()]
}

function linkTable(bothSides: readonly Links[]): Table {
  const sides = bothSides.toSorted((a, b) => (a.ownColumn < b.ownColumn ? -1 : 1))
  const name = sides[0]!.table
  const primaryKey = sides.map(({ ownColumn }) => ownColumn)
  return {
    name,
    kind: 'links',
    columns: sides.map((side) => ({
      ...columnOf(side.owner.key),
      name: side.ownColumn,
      field: side.isDeclared ? side.name : undefined,
      renamedFrom: side.renamedFrom,
      isNumbered: undefined,
    })),
    primaryKey,
    indexes: [indexOn(name, 'plain', primaryKey.toReversed())],
    foreignKeys: sides.flatMap(({ owner, ownColumn }) => pointingTo(owner, name, ownColumn)),
  }
}

/** A reference entity's table is the app's, which must stay free to change it. */
function pointingTo(target: Entity, table: string, column: string): ForeignKey[] {
  if (target.isReference) return []
  const name = nameFor('foreignKey', table, [column])
  return [{ name, column, target: target.table, targetColumn: target.key.column }]
}
