/** The field rules: what of a caller's input may be written. */
import type { Fields } from '../../common/objects.js'
import { blankRow, emptyRow, fieldNamed, isOwnerField, relationNamed } from '../model/lookup.js'
import type { Children, Entity, Field, Key, Links, Relation, Row } from '../model/model.js'
import type { Selection } from '../query/selection.js'
import { admits, canUse, follows, isLocked } from '../security/rights.js'
import { isRecord } from '../values/json-objects.js'
import { readValue } from '../values/read-value.js'
import { isSameValue } from '../values/write-value.js'
import type { Caller } from './caller.js'
import { Faults, notOfType, WHOLE_ROW } from './faults.js'
import { isStoredFile } from './files.js'
import { isNoKey, keyIn, keyOf } from './keys.js'

/** How input is to be taken. A program's values are taken as they are. */
export interface Manner {
  /** It is from the API, whose clients send back the read-only fields that they were sent. */
  readonly isEcho?: boolean
  /**
   * It is a repository's row, with these relations. In such a row, a field that is unreadable or a
   * relation that was not loaded looks empty.
   */
  readonly loaded?: Selection
  /** Fields that it leaves out go back to their defaults. */
  readonly replaces?: boolean
}

export interface Input {
  readonly values: Map<Field, unknown>
  readonly links: Map<Links, Key[]>
  readonly children: Map<Children, Fields[]>
  /** The version that the caller has seen. */
  version?: number
}

export function readInput(
  caller: Caller,
  entity: Entity,
  given: unknown,
  manner: Manner,
  previous?: Row,
): Input {
  return new InputReader(caller, entity, manner, previous).read(given)
}

/** Numbering goes on from the highest key, so one that a user chooses has to leave room. */
const HIGHEST_CHOSEN: Partial<Record<Field['type'], bigint>> = { int: 2n ** 30n, long: 2n ** 62n }

class InputReader {
  readonly #input: Input = { values: new Map(), links: new Map(), children: new Map() }
  readonly #faults: Faults
  readonly #blank: Row
  readonly #use: 'create' | 'update'

  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
    private readonly manner: Manner,
    private readonly previous?: Row,
  ) {
    this.#faults = new Faults(caller)
    this.#blank = blankRow(entity)
    this.#use = previous ? 'update' : 'create'
  }

  read(given: unknown): Input {
    const { caller, entity } = this
    if (!isRecord(given)) this.#faults.note(WHOLE_ROW, 'A row has to be an object.')
    const members = new Map<Field | Relation, unknown>()
    for (const [name, value] of Object.entries(isRecord(given) ? given : {})) {
      const member = fieldNamed(entity, name) ?? relationNamed(entity, name)
      if (value === undefined || (member && this.#isLeftOut(member, value))) continue
      if (!member || !this.#isKnown(member))
        this.#faults.note(name, caller.say('FieldUnknown', name))
      else if (members.has(member)) this.#faults.add(member, 'FieldRepeated')
      else members.set(member, value)
    }

    for (const [member, value] of members) if (!('kind' in member)) this.#field(member, value)
    for (const [member, value] of members) if ('kind' in member) this.#relation(member, value)
    if (this.manner.replaces) this.#resetOthers()
    this.#faults.throwAny()
    return this.#input
  }

  #isKnown(member: Field | Relation): boolean {
    const { rights } = this.caller
    return 'kind' in member ? follows(rights, member) : canUse(rights, member)
  }

  #isLeftOut(member: Field | Relation, value: unknown): boolean {
    const { loaded } = this.manner
    if (!loaded) return false
    // It is never compared with what is stored, which would tell a caller who guesses right.
    if (!('kind' in member))
      return !this.caller.rights.allows(member, 'read') && this.#isBlank(member, value)
    if (loaded.relations.has(member)) return false
    const isEmpty = value === null || (value as unknown[]).length === 0
    return isEmpty || (member.kind !== 'reference' && this.previous !== undefined)
  }

  #field(field: Field, given: unknown): void {
    const { rights } = this.caller
    const { previous, manner } = this
    if (field.isGetter || (field.managed && field.managed !== 'version')) return
    if (field.isKey && isNoKey(field, given)) return
    const isWritable = rights.allows(field, this.#use) && !(field.isKey && previous)
    const isFixed = previous && (field.isKey || rights.allows(field, 'create'))
    if (manner.isEcho && !isWritable && !isFixed && !field.managed) return

    // A select with nothing chosen gives empty text.
    const value =
      given === null || (given === '' && field.type === 'guid') ? null : readValue(field, given)
    if (value === undefined) return this.#faults.add(field, ...notOfType(field, given))
    const highest = field.isGenerated && !previous && !rights.isSystem && HIGHEST_CHOSEN[field.type]
    if (highest && (value as number) > highest)
      return this.#faults.add(field, 'FieldTooLarge', highest)
    if (field.managed) this.#input.version = (value as number | null) || undefined
    else if (isWritable) this.#input.values.set(field, value)
    else if (!this.#isAsBefore(field, value))
      this.#faults.add(field, isFixed ? 'FieldCreateOnly' : 'FieldReadOnly')
  }

  #isAsBefore(field: Field, value: unknown): boolean {
    if (!field.isStored) return true
    if (!this.caller.rights.allows(field, 'read')) return false
    const { previous } = this
    return previous ? isSameValue(field, value, previous[field.name]) : this.#isBlank(field, value)
  }

  /** A class that is derived from a model file starts its members with values that are no defaults. */
  #isBlank(field: Field, value: unknown): boolean {
    const starts = [this.#blank, emptyRow(this.entity)]
    return starts.some((row) => isSameValue(field, value, row[field.name]))
  }

  #relation(relation: Relation, given: unknown): void {
    const { rights } = this.caller
    if (relation.kind === 'reference') {
      const { foreignKey, target } = relation
      // Of a key and a loaded row that disagree, the one that was changed counts.
      const key = this.#input.values.get(foreignKey)
      if (key !== undefined && !this.#isAsBefore(foreignKey, key)) return
      return this.#field(foreignKey, given === null ? null : keyIn(target, given))
    }

    const isFixed = !rights.isSystem && isLocked(rights, relation.display, !this.previous)
    if (isFixed && this.manner.isEcho) return
    const isForeign = relation.kind === 'children' && !this.#takesChildren(relation)
    // Whoever can edit a person must not be able to add them to any group.
    const isOtherSides = relation.kind === 'links' && !relation.isDeclared && !rights.isSystem
    if (isFixed || isForeign || isOtherSides) return this.#faults.add(relation, 'FieldReadOnly')

    const isSingle = relation.kind === 'children' && relation.isSingle
    const items = given === null ? [] : isSingle ? [given] : given
    if (!Array.isArray(items)) return this.#faults.add(relation, 'FieldNotList')
    if (relation.kind === 'children') {
      if (items.every(isRecord)) this.#input.children.set(relation, items)
      else this.#faults.add(relation, 'FieldNotList')
      return
    }
    const keys = items.map((item) => keyOf(relation.target, keyIn(relation.target, item)))
    if (keys.includes(undefined)) this.#faults.add(relation, 'FieldNotList')
    else this.#input.links.set(relation, [...new Set(keys as Key[])])
  }

  #takesChildren({ reference }: Children): boolean {
    const { rights } = this.caller
    const { owner, foreignKey, onDelete } = reference
    // Replacing the list deletes rows, which is only fit for those that belong to this one.
    if (this.previous && onDelete !== 'cascade') return false
    if (rights.isSystem) return true
    // A key to a parent may be read-only so that it is set in this way alone.
    if (reference === owner.parent) return admits(foreignKey.display.enabled, rights.user)
    return rights.allows(foreignKey, 'create') && !isOwnerField(owner, foreignKey)
  }

  /** Only what a list has shown the caller can they be expected to send back. Owners and files stay too. */
  #resetOthers(): void {
    const { entity, caller } = this
    const { values } = this.#input
    for (const field of entity.fields) {
      const isOpen = (['read', 'update'] as const).every((use) => caller.rights.allows(field, use))
      const isKept =
        field.isKey || !field.isInLists || isStoredFile(field) || isOwnerField(entity, field)
      if (isOpen && !isKept && !values.has(field)) values.set(field, this.#blank[field.name])
    }
  }
}
