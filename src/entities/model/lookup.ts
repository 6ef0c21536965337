import { remembered } from '../../common/remembered.js'
import type { Entity, Field, Links, Model, Reference, Relation, Row } from './model.js'
import { loose, matching } from './names.js'

export const fieldNamed = (entity: Entity, name: string): Field | undefined =>
  named(entity.fields, name)

export const relationNamed = (entity: Entity, name: string): Relation | undefined =>
  named(entity.relations, name)

const looseNames = new WeakMap<object, string>()

function named<Item extends { readonly name: string }>(items: readonly Item[], name: string) {
  const wanted = name.toLowerCase()
  return items.find(
    (item) => remembered(looseNames, item, () => item.name.toLowerCase()) === wanted,
  )
}

/** By its name, or any unique tail of its dotted name. */
export function entityNamed({ entities }: Pick<Model, 'entities'>, name: string) {
  const found = matching(entities, name, ({ fullName }) => fullName)
  return found.length === 1
    ? found[0]
    : entities.find((entity) => loose(entity.name) === loose(name))
}

export const referencesOf = (entity: Entity): Reference[] =>
  entity.relations.filter((relation) => relation.kind === 'reference')

export const linksOf = (entity: Entity): Links[] =>
  entity.relations.filter((relation) => relation.kind === 'links')

export const referenceThrough = (entity: Entity, field: Field): Reference | undefined =>
  referencesOf(entity).find(({ foreignKey }) => foreignKey === field)

export const leadsToOne = (relation: Relation): boolean =>
  relation.kind === 'reference' || (relation.kind === 'children' && relation.isSingle)

export const storedFields = (entity: Entity): Field[] =>
  entity.fields.filter(({ isStored }) => isStored)

/** An instance of the entity's class, as its initializers leave it, or else an empty object. */
export const emptyRow = ({ class: type }: Entity): Row => (type ? (new type() as Row) : {})

/** What a new row starts from. */
export function blankRow(entity: Entity): Row {
  const row = emptyRow(entity)
  for (const field of entity.fields) {
    // The initializers of a class that was derived from a model file are no defaults.
    const initial = field.isMember ? row[field.name] : null
    if (!field.isGetter) row[field.name] = field.default ?? initial ?? null
  }
  return row
}

/** Follows loaded relations that each lead to one row. */
export const rowAt = (via: readonly Relation[], start: Row | null): Row | null =>
  via.reduce((row, { name }) => (row?.[name] ?? null) as Row | null, start)

export const uniqueGroupsOf = (entity: Entity): (readonly Field[])[] => [
  ...storedFields(entity).flatMap((field) => (field.isUnique ? [[field]] : [])),
  ...entity.indexes.flatMap(({ fields, isUnique }) => (isUnique ? [fields] : [])),
]

export type LinkStorage = Pick<Links, 'table' | 'ownColumn' | 'targetColumn' | 'through'>

/** The same links, as their other side has them. */
export const reversed = ({
  table,
  ownColumn,
  targetColumn,
  through,
}: LinkStorage): LinkStorage => ({
  table,
  ownColumn: targetColumn,
  targetColumn: ownColumn,
  through: through && { own: through.target, target: through.own },
})

/** The fields that say whose a row is. */
export const ownerFields = ({ owners }: Entity): Field[] =>
  owners ? [...owners.users, ...(owners.team ? [owners.team] : [])] : []

export const isOwnerField = (entity: Entity, field: Field): boolean =>
  ownerFields(entity).includes(field)
