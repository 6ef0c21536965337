import type { RelationDefinition } from './definition.js'
import type { Draft, Drafts, Mutable } from './drafts.js'
import { canStoreAs } from './field-types.js'
import { addField, fitIndex } from './fields.js'
import { fieldNamed, referenceThrough, relationNamed } from './lookup.js'
import type { Entity, Field, Reference } from './model.js'
import { camelCase, lastSegment, loose, pascalCase } from './names.js'
import { invalidRelation } from './problems.js'

/** `authorId`, or the name of the parent's key where that is not `id`. */
export function foreignKeyName({ entity: parent }: Draft, { entity: child }: Draft): string {
  const name = loose(parent.key.name) === 'id' ? `${parent.name}Id` : parent.key.name
  return camelCase(loose(name) === loose(child.key.name) ? `parent${pascalCase(name)}` : name)
}

export const isNameFree = (entity: Entity, name: string): boolean =>
  !fieldNamed(entity, name) && !relationNamed(entity, name)

export class ForeignKeys {
  constructor(private readonly drafts: Drafts) {}

  /** One foreign key may be spoken of in several places: by its field, and by the relation on each side. */
  link(
    owner: Draft,
    fieldName: string,
    target: Draft,
    given: Partial<RelationDefinition>,
  ): Reference | undefined {
    const field = this.#fieldFor(owner, fieldName, target, given)
    if (!field) return undefined
    const reference: Mutable<Reference> =
      referenceThrough(owner.entity, field) ?? this.#add(owner, field, target, given)
    if (reference.target !== target.entity) {
      const message = `${titleOf(owner, field)} cannot point to both ${reference.target.name} and ${target.entity.name}.`
      return this.drafts.report(invalidRelation(message, 'Give each a foreign key.'), given)
    }

    const said = Object.entries(given).filter(([, value]) => value !== undefined)
    const all = { ...this.drafts.referenceDefinitions.get(reference), ...Object.fromEntries(said) }
    this.drafts.referenceDefinitions.set(reference, all)
    reference.onDelete = given.onDelete ?? reference.onDelete
    reference.foreignAccess = given.foreignAccess ?? reference.foreignAccess
    if (given.kind === 'oneToOne') field.isUnique = !field.isKey
    if (given.onDelete === 'setNull' && field.isRequired) {
      const message = `${titleOf(owner, field)} is required, so it cannot be set to null.`
      this.drafts.report(invalidRelation(message, 'Make it optional, or cascade.'), given)
    }
    return reference
  }

  cascadeByDefault(reference: Mutable<Reference>): void {
    reference.onDelete = this.drafts.referenceDefinitions.get(reference)?.onDelete ?? 'cascade'
  }

  /** A type that was only implied gives way to the key's. */
  canHold(owner: Draft, field: Field, { entity: { key } }: Draft): boolean {
    const { type, memberType } = owner.fieldDefinitions.get(field)!
    if (type !== undefined) return type === key.type
    return memberType === undefined ? field.type !== 'enum' : canStoreAs(memberType, key.type)
  }

  #fieldFor(owner: Draft, name: string, target: Draft, given: Partial<RelationDefinition>) {
    const { key, name: targetName } = target.entity
    const declared: Mutable<Field> | undefined = fieldNamed(owner.entity, name)
    if (!declared && owner.entity.isReference) {
      const message = `${owner.entity.name} has no field ${name}, and its table is not Dotwire's to change.`
      return this.drafts.report(invalidRelation(message, 'Declare the foreign key.'), given)
    }
    const { required, origin } = given
    const renamedFrom = formerName(owner, name, target, given)
    const field =
      declared ??
      addField(owner, { name, type: key.type, required, renamedFrom, origin }, this.drafts)
    if (!field.isStored || !this.canHold(owner, field, target)) {
      const message = `${titleOf(owner, field)} cannot hold a key of ${targetName}, which is a stored ${key.type}.`
      return this.drafts.report(invalidRelation(message, 'Give it that type.'), given)
    }
    field.type = key.type
    fitIndex(field)
    if (field.isKey && field.isGenerated) {
      field.isGenerated = false
      field.allows = { ...field.allows, create: true }
    }
    return field
  }

  #add(owner: Draft, foreignKey: Field, target: Draft, given: Partial<RelationDefinition>) {
    const { isMember = false, display = {} } = given
    const name = isMember
      ? given.name!
      : camelCase(given.name ?? nameFor(owner, foreignKey, target))
    const reference = {
      kind: 'reference',
      name,
      jsonName: camelCase(name),
      owner: owner.entity,
      target: target.entity,
      foreignKey,
      onDelete: 'refuse',
      foreignAccess: 'none',
      isDeclared: given.name !== undefined,
      isMember,
      display,
    } satisfies Omit<Reference, 'displayPath'> as unknown as Reference
    owner.entity.relations.push(reference)
    if (!owner.entity.isReference) target.entity.incoming.push(reference)
    return reference
  }
}

/** A foreign key that is named after a relation or an entity is renamed with it. */
function formerName(
  owner: Draft,
  name: string,
  { entity }: Draft,
  given: Partial<RelationDefinition>,
) {
  const after = (stem: string | undefined, former: string | undefined) => {
    const suffix = `${stem}id`.toLowerCase()
    if (former === undefined || !name.toLowerCase().endsWith(suffix)) return undefined
    return camelCase(`${name.slice(0, -suffix.length)}${pascalCase(lastSegment(former))}Id`)
  }
  const former = after(given.name, given.renamedFrom) ?? after(entity.name, entity.renamedFrom)
  return former && !fieldNamed(owner.entity, former) ? former : undefined
}

const titleOf = ({ entity }: Draft, field: Field): string => `${entity.name}.${field.name}`

function nameFor(owner: Draft, { name }: Field, target: Draft): string {
  const isFree = (candidate: string) =>
    isNameFree(owner.entity, candidate) &&
    !owner.relationDefinitions.some((declared) => loose(declared.name) === loose(candidate))
  const stem = name.replace(/(?<=.)(Id|ID|_id)$/, '')
  return [stem, target.entity.name].find(isFree) ?? `${stem}Row`
}
