import { entityNamed } from '../../entities/model/lookup.js'
import type { Key, Row } from '../../entities/model/model.js'
import { Selection } from '../../entities/query/selection.js'
import { Caller } from '../../entities/service/caller.js'
import { NotFoundError } from '../../entities/service/errors.js'
import { getRow } from '../../entities/service/read.js'
import { AllowStaticCommand } from '../../server/decorators.js'
import { toggleRow, type MatrixRow } from '../security/permission-matrix.js'
import { can } from '../shell/abilities.js'
import { FormLoader } from './loader.js'
import { Lookup } from './lookup.js'
import { membersOf, type Member } from './members.js'
import { loadTable } from './related-table.js'
import type { Choice, FormField } from './state.js'
import { Wording } from './wording.js'

/** What the editors within a form ask of the server. None of it writes anything. */
export class FieldCommands {
  constructor(private readonly caller: Caller) {}

  @AllowStaticCommand()
  async search(
    entity: string,
    name: string,
    rowKey: string | null,
    text: string,
  ): Promise<Choice[]> {
    const member = this.#member({ entity, name, rowKey })
    if (member.kind !== 'reference' && member.kind !== 'links') throw new NotFoundError()
    return member.isEditable ? new Lookup(this.caller, member).search(text) : []
  }

  async addRow(field: FormField): Promise<void> {
    const member = this.#member(field)
    if (member.kind !== 'nested' || !field.nested) throw new NotFoundError()
    const { target, reference } = member.relation
    this.caller.demand(target, 'create')
    const { rows, depth } = field.nested
    rows.push(await new FormLoader(this.caller).blank(target, {}, { parent: reference, depth }))
  }

  removeRow({ nested }: FormField, id: string): void {
    const row = nested?.rows.find((it) => it.id === id)
    if (!nested || !row) return
    nested.rows = nested.rows.filter((it) => it !== row)
    if (row.key !== null) nested.removed.push({ key: row.key, version: row.version })
  }

  async turnPage(field: FormField, page: number): Promise<void> {
    const member = this.#member(field)
    if ('field' in member) throw new NotFoundError()
    const { entity } = member
    const owner: Row = await getRow(this.caller, new Selection(entity), field.rowKey)
    const key = owner[entity.key.name] as Key
    const table = await loadTable(new Wording(this.caller), member, key, page)
    field.table = { ...table, dropped: field.table?.dropped ?? [] }
  }

  /** Files have addresses in the API, and bare bytes have none. */
  async download(state: FormField): Promise<void> {
    const { caller } = this
    const { entity, name } = this.#member(state)
    const field = caller.vocabulary('read').field(entity, name)
    if (field?.type !== 'binary') throw new NotFoundError()
    const selection = new Selection(entity)
    selection.fields.add(field)
    const bytes = (await getRow(caller, selection, state.rowKey))[field.name] as Uint8Array | null
    if (!bytes) throw new NotFoundError()
    caller.context!.returnFile(Buffer.from(bytes), `${name}.bin`, 'application/octet-stream')
  }

  togglePermissions(row: MatrixRow): void {
    toggleRow(row)
  }

  /** The member that the browser names, if a form of the caller's has it. */
  #member(named: Pick<FormField, 'entity' | 'name' | 'rowKey'>): Member {
    const { caller } = this
    const isNew = named.rowKey === null
    const entity = entityNamed(caller.model, named.entity)
    const isOpen = entity && can(caller, entity, isNew ? 'create' : 'get')
    const members = isOpen ? membersOf(caller, { entity, isNew }) : []
    const member = members.find(({ name }) => name === named.name)
    if (member) return member
    throw new NotFoundError()
  }
}
