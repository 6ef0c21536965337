import { randomBytes } from 'node:crypto'
import { blankRow, referencesOf } from '../../entities/model/lookup.js'
import type { Entity, Key, Row } from '../../entities/model/model.js'
import { belongingTo } from '../../entities/query/model-conditions.js'
import { Selection } from '../../entities/query/selection.js'
import type { Caller } from '../../entities/service/caller.js'
import { defaultOwner } from '../../entities/service/owners.js'
import { listRows } from '../../entities/service/read.js'
import { mayAll } from '../../entities/service/stored-rows.js'
import { keyText } from '../../entities/values/write-value.js'
import { arranged } from './arrangement.js'
import { describedField } from './field-labels.js'
import { membersOf, type ChildrenMember, type Member, type Place } from './members.js'
import { can } from '../shell/abilities.js'
import { fillLinks, fillReference } from './reference-fields.js'
import { loadTable } from './related-table.js'
import { FormRow, type FormField } from './state.js'
import { fillValue } from './value-fields.js'
import { fingerprintOf } from './values.js'
import { Wording } from './wording.js'

/** Beyond these, children are shown as a table, and each is edited in a form of its own. The depth keeps the state within its usual limit. */
const MOST = { siblings: 50, rows: 200, depth: 10 }

interface Nesting {
  readonly parent?: Place['parent']
  readonly depth: number
  readonly isLocked?: boolean
}

/** Makes the state of a form from rows that the caller has read. */
export class FormLoader {
  readonly #wording: Wording
  #room = MOST.rows

  constructor(private readonly caller: Caller) {
    this.#wording = new Wording(caller)
  }

  selectionOf(entity: Entity): Selection {
    const vocabulary = this.caller.vocabulary('read')
    return new Selection(entity).addReadable(vocabulary).addDisplay(vocabulary)
  }

  async blank(entity: Entity, given: Row, nesting: Nesting = { depth: 0 }): Promise<FormRow> {
    const row = blankRow(entity)
    // A class has to start a foreign key with something.
    for (const { foreignKey } of referencesOf(entity)) row[foreignKey.name] ||= null
    defaultOwner(this.caller, entity, row)
    const title = this.#wording.say('New', this.#wording.noun(entity))
    const state = Object.assign(new FormRow(), { title, isEditable: true, isDeletable: true })
    return this.#fill(state, { entity, isNew: true }, Object.assign(row, given), nesting)
  }

  async stored(entity: Entity, row: Row, nesting: Nesting = { depth: 0 }): Promise<FormRow> {
    const { caller } = this
    const may = async (action: 'update' | 'delete') =>
      !nesting.isLocked && can(caller, entity, action) && mayAll(caller, entity, action, [row])
    const state = new FormRow()
    state.key = keyText(entity, row)
    state.version = (row[entity.managed.version?.name ?? ''] as number | undefined) ?? 0
    state.title = this.#wording.titleOf(entity, row)
    state.isEditable = await may('update')
    state.isDeletable = await may('delete')
    return this.#fill(state, { entity, isNew: false }, row, nesting)
  }

  async #fill(state: FormRow, place: Place, row: Row, { parent, depth }: Nesting) {
    const { caller } = this
    state.id = parent ? `row-${randomBytes(5).toString('hex')}` : 'field'
    for (const { groupName, members } of arranged(membersOf(caller, { ...place, parent }))) {
      let heading = groupName === undefined ? '' : caller.translate(groupName)
      for (const own of members) {
        const member = state.isEditable ? own : this.#locked(own)
        if (!member) continue
        const field = describedField(this.#wording, member, state)
        await this.#fillField(field, member, row, depth)
        if (place.isNew && !field.isEditable && member.isEditable) continue
        field.original = fingerprintOf(field)
        field.heading = heading
        heading = ''
        state.fields.push(field)
      }
    }
    return state
  }

  /** The rows that only point here have rights of their own. */
  #locked(member: Member): Member | undefined {
    if (member.kind === 'foreign') return member
    const isWriteOnly = 'field' in member && !this.caller.rights.allows(member.field, 'read')
    return isWriteOnly ? undefined : { ...member, isEditable: false }
  }

  async #fillField(state: FormField, member: Member, row: Row, depth: number): Promise<void> {
    const wording = this.#wording
    const owner = state.rowKey === null ? undefined : (row[member.entity.key.name] as Key)
    if (member.kind === 'links') return fillLinks(wording, state, member, owner)
    if (!('field' in member)) return this.#fillChildren(state, member, owner, depth)
    const value = this.caller.rights.allows(member.field, 'read') ? row[member.field.name] : null
    if (member.kind === 'value') return fillValue(wording, state, member, value)
    return fillReference(wording, state, member, value)
  }

  async #fillChildren(
    state: FormField,
    member: ChildrenMember,
    owner: Key | undefined,
    depth: number,
  ) {
    const { caller } = this
    const { target, reference, isSingle } = member.relation
    const isNested = member.kind === 'nested' && depth < MOST.depth
    const children = isNested ? await this.#fewChildren(member, owner) : undefined
    if (!children) {
      // Such rows are not saved with this one, and cannot be added before it exists.
      Object.assign(state, { editor: 'table', isEditable: false })
      state.table = await loadTable(this.#wording, member, owner)
      return
    }

    const nesting = { parent: reference, depth: depth + 1, isLocked: !member.isEditable }
    const rows: FormRow[] = []
    for (const child of children) rows.push(await this.stored(target, child, nesting))
    const mayAdd = member.isEditable && can(caller, target, 'create')
    const addText = mayAdd ? this.#wording.say('Add', this.#wording.noun(target)) : ''
    state.editor = 'rows'
    state.nested = { rows, removed: [], depth: depth + 1, isSingle, addText }
  }

  async #fewChildren({ relation }: ChildrenMember, owner: Key | undefined) {
    if (owner === undefined) return []
    const most = Math.min(MOST.siblings, this.#room)
    const query = { where: belongingTo(relation, owner), take: most + 1 }
    const selection = this.selectionOf(relation.target)
    const { items } = await listRows(this.caller, { ...query, selection }, false)
    if (items.length > most) return undefined
    this.#room -= items.length
    return items
  }
}
