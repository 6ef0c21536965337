/** What one caller's form has of an entity. Loading, searching and saving all go by this. */
import { isOwnerField, referenceThrough } from '../../entities/model/lookup.js'
import type { Children, Entity, Field, Links, Reference } from '../../entities/model/model.js'
import type { Presentation } from '../../entities/model/options.js'
import { admits, follows, isLocked, may } from '../../entities/security/rights.js'
import type { Caller } from '../../entities/service/caller.js'
import { asksForTable, hintOf } from './editors.js'
import { can } from '../shell/abilities.js'

interface MemberBase {
  readonly entity: Entity
  readonly name: string
  readonly display: Presentation
  readonly isEditable: boolean
}

export interface ValueMember extends MemberBase {
  readonly kind: 'value'
  readonly field: Field
}

export interface ReferenceMember extends MemberBase {
  readonly kind: 'reference'
  readonly field: Field
  readonly relation: Reference
}

export interface LinksMember extends MemberBase {
  readonly kind: 'links'
  readonly relation: Links
}

/** `nested` rows belong to this one. `foreign` ones only point to it, and have forms of their own. */
export interface ChildrenMember extends MemberBase {
  readonly kind: 'nested' | 'foreign'
  readonly relation: Children
}

export type Member = ValueMember | ReferenceMember | LinksMember | ChildrenMember

export interface Place {
  readonly entity: Entity
  readonly isNew: boolean
  /** For a nested row: its reference to the row around it. */
  readonly parent?: Reference
}

export function membersOf(caller: Caller, place: Place): Member[] {
  const { entity, isNew } = place
  const members = [
    ...entity.fields.flatMap((field) => fieldMember(caller, place, field) ?? []),
    ...relationMembers(caller, place),
  ]
  const isOpen = can(caller, entity, isNew ? 'create' : 'update')
  const availability = ({ display }: Member) => (isNew ? display.onCreate : display.onEdit)
  return members
    .filter((it) => availability(it) !== 'hidden' && it.display.autoGenerateField !== false)
    .filter((it) => !isNew || it.isEditable || availability(it) === 'disabled')
    .map((it) => (isOpen && availability(it) !== 'disabled' ? it : { ...it, isEditable: false }))
}

function fieldMember(caller: Caller, place: Place, field: Field): Member | undefined {
  const { rights } = caller
  const { entity, isNew, parent } = place
  if (field.managed || field.isGenerated || field === parent?.foreignKey) return undefined
  const isEditable = rights.allows(field, isNew ? 'create' : 'update') && (isNew || !field.isKey)
  if (!isEditable && !rights.allows(field, 'read')) return undefined

  const member = { entity, name: field.jsonName, field, display: field.display, isEditable }
  const relation = referenceThrough(entity, field)
  if (!relation) return { ...member, kind: 'value' }
  // No key of a row that the caller cannot read would be taken, except their own as an owner.
  const hasChoices = can(caller, relation.target, 'list') || isOwnerField(entity, field)
  if (!admits(relation.display.visible, rights.user)) return undefined
  return {
    ...member,
    kind: 'reference',
    relation,
    display: { ...relation.display, ...field.display },
    isEditable: isEditable && hasChoices && !isLocked(caller.rights, relation.display, isNew),
  }
}

function* relationMembers(caller: Caller, { entity, isNew, parent }: Place): Generator<Member> {
  const open = entity.relations.filter(
    (it) => follows(caller.rights, it) && can(caller, it.target, 'list'),
  )
  const links = open.filter((it): it is Links => it.kind === 'links' && it.isDeclared)
  const mayChange = (display: Presentation) =>
    !isLocked(caller.rights, display, isNew) && hintOf(display) !== 'readOnlyTable'
  const childrenBy = (reference?: Reference) =>
    open.find((it): it is Children => it.kind === 'children' && it.reference === reference)

  for (const relation of links) {
    const { display, through, jsonName: name } = relation
    const junction = childrenBy(through?.own)
    const isEditable = mayChange(display)
    if (junction && showsPayload(relation)) {
      const kind = hintOf(display) === 'readOnlyTable' ? 'foreign' : 'nested'
      const mayAdd = !isNew || can(caller, junction.target, 'create')
      yield { kind, entity, name, relation: junction, display, isEditable: isEditable && mayAdd }
    } else {
      const mayLink = !through || may(caller.rights, through.own.owner, 'create')
      yield { kind: 'links', entity, name, relation, display, isEditable: isEditable && mayLink }
    }
  }

  for (const relation of open) {
    if (relation.kind !== 'children') continue
    const { reference, target, display, isDeclared, jsonName: name } = relation
    if (links.some(({ through }) => through?.own === reference)) continue
    const member = { entity, name, relation, display }
    const belongs = reference.onDelete === 'cascade' && (isDeclared || target.parent === reference)

    const isEditable = mayChange(display)
    const mayAdd = !isNew || can(caller, target, 'create')
    if (belongs && !asksForTable(display))
      yield { ...member, kind: 'nested', isEditable: isEditable && mayAdd }
    else if (!isNew && !parent && (belongs || isDeclared || reference.foreignAccess !== 'none')) {
      const isManaged = reference.foreignAccess === 'edit' || (belongs && isEditable)
      yield { ...member, kind: 'foreign', isEditable: isManaged }
    }
  }
}

/** Whether the links are shown as the rows of their own entity, rather than as their targets. */
function showsPayload({ through, display }: Links): boolean {
  const hint = hintOf(display)
  const { own, target } = through!
  if (own.onDelete !== 'cascade') return false
  if (hint !== undefined) return hint === 'editableList' || hint === 'readOnlyTable'
  const keys = [own.foreignKey, target.foreignKey]
  return own.owner.fields.some((it) => !it.managed && !it.isKey && !keys.includes(it))
}
