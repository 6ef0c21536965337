import type { Drafts } from './drafts.js'
import { ForeignKeys, isNameFree } from './foreign-keys.js'
import { referencesOf, reversed, type LinkStorage } from './lookup.js'
import type { Entity } from './model.js'
import { camelCase, columnFor, loose, snakeCase, sqlName } from './names.js'
import { invalidRelation } from './problems.js'
import { sidesOf, type Side } from './sides.js'

/** Two entities that each declare a many-to-many to the other mean the same one. */
export function addLinks(drafts: Drafts): void {
  const open = sidesOf(drafts, ({ kind }) => kind === 'manyToMany')
  const namesInverse = ({ relation }: Side) => Number(relation.inverse !== undefined)
  open.sort((a, b) => namesInverse(b) - namesInverse(a))

  for (let side; (side = open.shift());) {
    const other = otherSide(side, open, drafts)
    if (other) open.splice(open.indexOf(other), 1)
    const through = side.relation.through ?? other?.relation.through
    const storage = through === undefined ? ownTable(side, other) : tableOf(through, side, drafts)
    if (!storage) continue
    add(side, storage, true)
    if (other) add(other, reversed(storage), true)
    else addImplied(side, reversed(storage))
  }
}

function otherSide({ owner, target, relation }: Side, open: readonly Side[], drafts: Drafts) {
  const facing = open.filter((other) => other.owner === target && other.target === owner)
  if (relation.inverse !== undefined)
    return facing.find((other) => loose(other.relation.name) === loose(relation.inverse!))
  if (owner === target || facing.length === 0) return undefined
  const hasRivals = open.some((other) => other.owner === owner && other.target === target)
  if (facing.length === 1 && !hasRivals) return facing[0]
  const message = `It is not clear which relation of ${target.entity.name} is the other side of ${owner.entity.name}.${relation.name}.`
  return drafts.report(invalidRelation(message, 'Name it as its inverse.'), relation)
}

/** `posts_tags`, or `messages_recipients` where a side has a name of its own. */
function ownTable(side: Side, other: Side | undefined): LinkStorage {
  const [owner, target] = [side.owner.entity, side.target.entity]
  const [own] = [side, other ?? side]
    .filter((it) => loose(it.relation.name) !== loose(it.target.entity.plural))
    .map((it) => `${it.owner.entity.table}_${snakeCase(it.relation.name)}`)
    .sort()
  const table = sqlName((own ?? [owner.table, target.table].sort().join('_')).replaceAll('.', '_'))
  if (owner !== target) {
    const [ownColumn, targetColumn] = [columnFor(`${owner.name}Id`), columnFor(`${target.name}Id`)]
    return { table, ownColumn, targetColumn }
  }
  const forwards = { table, ownColumn: 'source_id', targetColumn: 'target_id' }
  return other && other.relation.name < side.relation.name ? reversed(forwards) : forwards
}

function tableOf(name: string, { owner, target, relation }: Side, drafts: Drafts) {
  const subject = `${owner.entity.name}.${relation.name}`
  const junction = drafts.find(name, subject, relation, 'through')?.entity
  if (!junction) return undefined
  const pointingTo = (entity: Entity) => referencesOf(junction).filter((it) => it.target === entity)
  const { foreignKey } = relation
  const [own] = pointingTo(owner.entity).filter(
    (it) => foreignKey === undefined || loose(it.foreignKey.name) === loose(foreignKey),
  )
  const [other] = pointingTo(target.entity).filter((it) => it !== own)
  if (!own || !other) {
    const message = `${subject} goes through ${junction.name}, which does not point to both sides.`
    const hint = `Give it foreign keys to ${owner.entity.name} and ${target.entity.name}.`
    return drafts.report(invalidRelation(message, hint), relation, 'through')
  }
  for (const reference of [own, other]) new ForeignKeys(drafts).cascadeByDefault(reference)
  return {
    table: junction.table,
    ownColumn: own.foreignKey.column,
    targetColumn: other.foreignKey.column,
    through: { own, target: other },
  }
}

function add({ owner, target, relation }: Side, storage: LinkStorage, isDeclared: boolean): void {
  const { isMember = false, inLists = true, display = {}, renamedFrom } = relation
  const name = isMember ? relation.name : camelCase(relation.name)
  owner.entity.relations.push({
    kind: 'links',
    ...storage,
    name,
    jsonName: camelCase(name),
    owner: owner.entity,
    target: target.entity,
    isDeclared,
    isMember,
    isInLists: inLists,
    isInExports: relation.inExports ?? inLists,
    renamedFrom,
    display,
  })
}

/** The other side is there even if nobody declares it, since deleting a row has to find its links. */
function addImplied({ owner, target, relation }: Side, storage: LinkStorage): void {
  const usual = relation.inverse ?? owner.entity.plural
  const isDeclared = target.relationDefinitions.some(({ name }) => loose(name) === loose(usual))
  const name =
    isNameFree(target.entity, usual) && !isDeclared ? usual : `${relation.name}Of${usual}`
  add({ owner: target, target: owner, relation: { name } }, storage, false)
}
