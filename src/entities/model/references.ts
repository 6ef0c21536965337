/** Every relation but a many-to-many rests on a foreign key. This finds or creates each, and names its two sides. */
import { OPTION_ENTITY } from './built-in.js'
import type { RelationDefinition } from './definition.js'
import type { Draft, Drafts } from './drafts.js'
import { foreignKeyName, ForeignKeys, isNameFree } from './foreign-keys.js'
import { fieldNamed, referencesOf, referenceThrough } from './lookup.js'
import { addSoftDelete } from './managed.js'
import type { Children, Reference } from './model.js'
import { camelCase, loose } from './names.js'
import { ownForeignKey } from './own-foreign-key.js'
import { invalidRelation } from './problems.js'
import { sidesOf } from './sides.js'

export function addReferences(drafts: Drafts): void {
  const keys = new ForeignKeys(drafts)
  const sides = sidesOf(drafts, ({ kind }) => kind !== 'manyToMany')
  const declared = sides.map((side) => ({ ...side, ownKey: ownForeignKey(side, sides) }))

  for (const { owner, relation, target, ownKey } of declared)
    if (ownKey !== undefined) keys.link(owner, ownKey, target, relation)
  for (const owner of drafts.all) {
    addFromFields(owner, keys, drafts)
    addParent(owner, keys, drafts)
  }
  for (const { owner, relation, target, ownKey } of declared)
    if (ownKey === undefined) addChildren(owner, relation, target, keys, drafts)
  for (const owner of drafts.all) inferFromNames(owner, keys, drafts)
}

function addFromFields(owner: Draft, keys: ForeignKeys, drafts: Drafts): void {
  for (const [field, definition] of owner.fieldDefinitions) {
    const { references = definition.optionList && OPTION_ENTITY, origin, origins } = definition
    if (!references) continue
    const options = typeof references === 'string' ? { entity: references } : references
    const subject = `${owner.entity.name}.${definition.name}`
    const target = drafts.find(options.entity, subject, definition, 'references')
    if (target) keys.link(owner, field.name, target, { ...options, origin, origins })
  }
}

function addParent(owner: Draft, keys: ForeignKeys, drafts: Drafts): void {
  const { definition, entity } = owner
  if (definition.parent === undefined) return
  const parent = drafts.find(definition.parent, entity.name, definition, 'parent')
  if (!parent) return
  const known = referencesOf(entity).filter(({ target }) => target === parent.entity)
  const name = known.length === 1 ? known[0]!.foreignKey.name : foreignKeyName(parent, owner)
  const origin = definition.origins?.['parent'] ?? definition.origin
  entity.parent = keys.link(owner, name, parent, { required: parent !== owner, origin })
  if (entity.parent) keys.cascadeByDefault(entity.parent)
}

function addChildren(
  owner: Draft,
  relation: RelationDefinition,
  target: Draft,
  keys: ForeignKeys,
  drafts: Drafts,
): void {
  const { name, kind, onDelete, required, origin, isMember = false, display = {} } = relation
  const foreignKey = foreignKeyFor(owner, relation, target, drafts)
  const reference =
    foreignKey && keys.link(target, foreignKey, owner, { kind, onDelete, required, origin })
  if (!reference) return
  const own = isMember ? name : camelCase(name)
  owner.entity.relations.push({
    ...childrenOf(reference, own),
    isDeclared: true,
    isMember,
    display,
  })
}

/** The name of the children's field that points to the owner. */
function foreignKeyFor(owner: Draft, relation: RelationDefinition, target: Draft, drafts: Drafts) {
  if (relation.foreignKey !== undefined) return relation.foreignKey
  const subject = `${owner.entity.name}.${relation.name}`
  const inverseOf = (reference: Reference) => drafts.referenceDefinitions.get(reference)?.inverse
  const free = referencesOf(target.entity).filter(
    (reference) => reference.target === owner.entity && !hasChildrenSide(reference),
  )
  const paired = free.filter(
    (reference) =>
      loose(reference.name) === loose(relation.inverse ?? '') ||
      loose(inverseOf(reference) ?? '') === loose(relation.name),
  )
  const candidates =
    paired.length > 0 || relation.inverse ? paired : free.filter((it) => !inverseOf(it))
  if (candidates.length === 1) return candidates[0]!.foreignKey.name

  if (candidates.length > 1 || relation.inverse) {
    const message = `It is not clear which foreign key of ${target.entity.name} belongs to ${subject}.`
    return drafts.report(invalidRelation(message, 'Name it as its foreignKey.'), relation)
  }
  const usual = foreignKeyName(owner, target)
  const field = fieldNamed(target.entity, usual)
  const isTaken = field && referenceThrough(target.entity, field)
  return isTaken ? `${relation.name}${owner.entity.name}Id` : usual
}

const hasChildrenSide = (reference: Reference): boolean =>
  reference.target.relations.some((it) => it.kind === 'children' && it.reference === reference)

const childrenOf = (reference: Reference, name: string): Children => ({
  kind: 'children',
  name,
  jsonName: camelCase(name),
  owner: reference.target,
  target: reference.owner,
  reference,
  isSingle: reference.foreignKey.isUnique || reference.foreignKey.isKey,
  isDeclared: false,
  isMember: false,
  display: {},
})

function inferFromNames(owner: Draft, keys: ForeignKeys, drafts: Drafts): void {
  for (const [field, { references, origin }] of owner.fieldDefinitions) {
    const isOpen = references === undefined && !field.isKey && field.isStored
    if (!isOpen || referenceThrough(owner.entity, field)) continue
    const target = drafts.all.find(
      ({ entity }) => !entity.isBuiltIn && loose(field.name) === `${loose(entity.name)}id`,
    )
    // An employee's own `employeeId` is a number on a badge, and no other employee.
    if (target && target !== owner && keys.canHold(owner, field, target))
      keys.link(owner, field.name, target, { origin })
  }
}

/** Each foreign key can be followed backwards, under the children's plural if that is free. */
export function addImpliedChildren(drafts: Drafts): void {
  const references = drafts.all.flatMap(({ entity }) => referencesOf(entity))
  for (const reference of references.filter((it) => !hasChildrenSide(it))) {
    const { owner, target } = reference
    const { inverse } = drafts.referenceDefinitions.get(reference)!
    const children = childrenOf(reference, '')
    const noun = children.isSingle ? owner.name : owner.plural
    const isOnly = referencesOf(owner).filter((other) => other.target === target).length === 1
    const name = camelCase(inverse ?? (isOnly ? noun : `${reference.name}${noun}`))
    if (isNameFree(target, name))
      drafts.of(target).entity.relations.push(childrenOf(reference, name))
  }
  spreadSoftDelete(references, drafts)
}

/** What goes with a row that can be restored has to be able to come back with it. */
function spreadSoftDelete(references: readonly Reference[], drafts: Drafts): void {
  const lacking = ({ owner, target, onDelete }: Reference) =>
    onDelete === 'cascade' &&
    target.managed.isDeleted &&
    !owner.managed.isDeleted &&
    !owner.isReference &&
    drafts.of(owner).definition.softDelete !== false
  for (let next; (next = references.find(lacking));) addSoftDelete(drafts.of(next.owner), drafts)
}
