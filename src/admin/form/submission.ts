/** Turns a form into the service's input, which has only what the user has changed. */
import type { Fields } from '../../common/objects.js'
import type { Children, Entity, Key, Reference } from '../../entities/model/model.js'
import { holdsBytes } from '../../entities/model/value-types.js'
import { belongingTo } from '../../entities/query/model-conditions.js'
import type { Caller } from '../../entities/service/caller.js'
import { Faults } from '../../entities/service/faults.js'
import { keyOf } from '../../entities/service/keys.js'
import { staleVersion } from '../../entities/service/versions.js'
import { selectRows } from '../../entities/store/select.js'
import { toText } from '../../entities/values/write-value.js'
import type { IUploadedFileStorage } from '../../server/files/uploaded-file-storage.js'
import { emptyValueOf } from './field-labels.js'
import { membersOf, type LinksMember, type Member } from './members.js'
import { linkedKeys } from './related-table.js'
import type { FormField, FormRow, NestedRows } from './state.js'
import { isRowTouched, isTouched, setChangesOf, valueOf, withChanges } from './values.js'
import { Wording } from './wording.js'

/** An empty reference counts, since a class would otherwise give it a key of 0. */
const startsWithValue = (member: Member, field: FormField): boolean =>
  'field' in member &&
  (valueOf(field) !== null || (member.kind === 'reference' && member.field.isRequired))

export class Submission {
  /** By the paths that the service's errors have, such as `lines[0]` and `lines[0].quantity`. */
  readonly places = new Map<string, FormField | FormRow>()
  readonly rows: { path: string; entity: Entity; state: FormRow; members: Member[] }[] = []
  readonly uploadIds: string[] = []
  readonly #faults: Faults

  constructor(
    private readonly caller: Caller,
    private readonly uploads: IUploadedFileStorage,
  ) {
    this.#faults = new Faults(caller)
  }

  async read(entity: Entity, state: FormRow): Promise<Fields> {
    const input = await this.#row(entity, state, '')
    this.#faults.throwAny()
    return input
  }

  async #row(entity: Entity, state: FormRow, path: string, parent?: Reference): Promise<Fields> {
    const isNew = state.key === null
    const members = membersOf(this.caller, { entity, isNew, parent })
    const key = isNew ? undefined : keyOf(entity, state.key)
    const input: Fields = {}
    this.rows.push({ path, entity, state, members })
    this.places.set(path, state)

    for (const field of state.fields) {
      const member = members.find(({ name }) => name === field.name)
      const name = member?.kind === 'nested' ? member.relation.jsonName : field.name
      const place = path ? `${path}.${name}` : name
      this.places.set(place, field)
      // A new row also gets what its form started with.
      const isGiven = isNew && member?.isEditable && startsWithValue(member, field)
      if (!isGiven && !isTouched(field)) continue
      if (member?.isEditable && member.kind !== 'foreign')
        input[name] = await this.#value(member, field, key, place)
      else this.#faults.note(place, this.caller.say('FieldReadOnly', field.label))
    }
    return input
  }

  async #value(member: Member, field: FormField, owner: Key | undefined, place: string) {
    if (member.kind === 'links') return this.#links(member, field, owner)
    if (!('field' in member))
      return field.nested ? this.#children(member.relation, field.nested, owner, place) : undefined
    if (!holdsBytes(member.field)) return valueOf(field) ?? emptyValueOf(member)

    const [upload] = field.upload?.files ?? []
    if (!upload) return null
    const file = await this.uploads.getFile(upload.fileId)
    const wording = new Wording(this.caller)
    if (!file) return this.#faults.note(place, wording.say('UploadExpired', upload.fileName))
    this.uploadIds.push(upload.fileId)
    return member.field.type === 'binary' ? file.buffer() : file
  }

  /** Links can be made from their other side too, which this row's version does not tell. */
  async #links({ relation }: LinksMember, field: FormField, owner: Key | undefined) {
    const keys = owner === undefined ? [] : await linkedKeys(this.caller, relation, owner)
    const present = keys.map((key) => toText(relation.target.key, key))
    return withChanges(present, setChangesOf(field))
  }

  /** Children that the form does not have, since someone has added them meanwhile, are kept. */
  async #children(relation: Children, nested: NestedRows, owner: Key | undefined, place: string) {
    const { target, reference, isSingle } = relation
    const [keyName, versionName] = [target.key.jsonName, target.managed.version!.jsonName]
    const present = await this.#versionsOf(relation, owner)
    const items: Fields[] = []
    for (const { key, version } of nested.removed) {
      if ((present.get(key) ?? version) !== version) throw staleVersion(this.caller)
      present.delete(key)
    }

    const storedKeys = new Set(present.keys())
    for (const row of nested.rows) {
      const path = isSingle ? place : `${place}[${items.length}]`
      if (row.key === null) {
        const values = await this.#row(target, row, path, reference)
        // The service would take it for a change to the row that has this key.
        if (storedKeys.has(toText(target.key, keyOf(target, values[keyName]))))
          this.#faults.note(
            `${path}.${keyName}`,
            this.caller.say('FieldTaken', this.caller.label(target.key)),
          )
        items.push(values)
      } else if (isRowTouched(row)) {
        if (present.get(row.key) !== row.version) throw staleVersion(this.caller)
        present.delete(row.key)
        const values = await this.#row(target, row, path, reference)
        items.push({ ...values, [keyName]: row.key, [versionName]: row.version })
      }
    }
    items.push(...[...present.keys()].map((key) => ({ [keyName]: key })))
    if (isSingle && items.length > 1) throw staleVersion(this.caller)
    return isSingle ? (items[0] ?? null) : items
  }

  async #versionsOf(relation: Children, owner: Key | undefined): Promise<Map<string, unknown>> {
    if (owner === undefined) return new Map()
    const { store, scope } = this.caller
    const { key, managed } = relation.target
    const select = { where: belongingTo(relation, owner), scope, fields: [key, managed.version!] }
    const rows = await selectRows(store, relation.target, { ...select, locks: true })
    return new Map(rows.map((row) => [toText(key, row[key.name]), row[managed.version!.name]]))
  }
}
