/** The rows that a reference or a link can be given, in the scope that saving checks them against. */
import { isOwnerField, referencesOf } from '../../entities/model/lookup.js'
import type { Path, Row } from '../../entities/model/model.js'
import { MOST } from '../../entities/query/bad-query.js'
import { ALWAYS, all, isAmong, type Condition } from '../../entities/query/condition.js'
import { inOptionList } from '../../entities/query/model-conditions.js'
import { readSearch } from '../../entities/query/search.js'
import { Selection } from '../../entities/query/selection.js'
import { grantsOf } from '../../entities/security/grants.js'
import { idsFor } from '../../entities/security/user-rights.js'
import type { Caller } from '../../entities/service/caller.js'
import { keysOf } from '../../entities/service/keys.js'
import { listRows } from '../../entities/service/read.js'
import { keyText, toText } from '../../entities/values/write-value.js'
import { hintOf } from './editors.js'
import type { LinksMember, ReferenceMember } from './members.js'
import type { Choice } from './state.js'
import { Wording } from './wording.js'

const MOST_FOUND = 20
const MOST_SORTED = 200

export class Lookup {
  readonly #display?: Path
  readonly #description?: Path

  constructor(
    private readonly caller: Caller,
    private readonly member: ReferenceMember | LinksMember,
  ) {
    const vocabulary = caller.vocabulary('read')
    const { descriptionPath } = member.relation.target
    this.#display = vocabulary.displayOf(member.relation)
    if (descriptionPath && vocabulary.knows(descriptionPath)) this.#description = descriptionPath
  }

  /** It counts nothing and reads only what it shows, so it can stop at the first rows that fit. */
  async search(text: string): Promise<Choice[]> {
    const { target } = this.member.relation
    const words = text.trim().split(/\s+/).slice(0, MOST.searchWords).join(' ')
    const paths = [this.#display, this.#description, { via: [], field: target.key }]
    const shown = paths.filter((path) => path !== undefined)
    const found = readSearch(this.caller.vocabulary('query'), target, words, shown)
    return this.among(await this.#firstOf(all([found, this.#offered()]), MOST_SORTED), MOST_FOUND)
  }

  /** Undefined if there are more. */
  async allUpTo(most: number): Promise<Choice[] | undefined> {
    const choices = await this.among(await this.#firstOf(this.#offered(), most + 1), most + 1)
    return choices.length > most ? undefined : choices
  }

  async among(where: Condition, take: number): Promise<Choice[]> {
    const { caller, member } = this
    const { target } = member.relation
    const selection = new Selection(target)
    const parent = hintOf(member.display) === 'treeSelect' ? this.#parentField() : undefined
    for (const path of [this.#display, this.#description]) if (path) selection.addPath(path)
    if (parent) selection.fields.add(parent)
    const { items } = await listRows(caller, { where, selection, take }, false)
    return items.map((row) => ({
      ...this.#choiceOf(row),
      ...(parent && row[parent.name] !== null && { parentId: toText(parent, row[parent.name]) }),
    }))
  }

  #choiceOf(row: Row): Choice {
    const wording = new Wording(this.caller)
    const id = keyText(this.member.relation.target, row)
    const description = wording.at(this.#description, row)
    return { id, text: wording.at(this.#display, row) || id, ...(description && { description }) }
  }

  /** To sort without an index is to read every row that fits, so only the first by key are sorted. */
  async #firstOf(where: Condition, take: number): Promise<Condition> {
    const { target } = this.member.relation
    const path = target.order[0]?.path
    if (!path || (path.via.length === 0 && (path.field.isIndexed || path.field.isUnique)))
      return where
    const order = [{ path: { via: [], field: target.key }, isDescending: false }]
    const query = { where, order, take, selection: new Selection(target) }
    const { items } = await listRows(this.caller, query, false)
    return isAmong(target.key, keysOf(target, items))
  }

  #parentField() {
    const { target } = this.member.relation
    const field = referencesOf(target).find((it) => it.target === target)?.foreignKey
    return field && this.caller.rights.allows(field, 'read') ? field : undefined
  }

  #offered(): Condition {
    const { caller, member } = this
    if (member.kind === 'links') return ALWAYS
    const { entity, field, relation } = member
    if (field.optionList !== undefined) return inOptionList(relation)
    const owners = assignableOwners(caller, member)
    return isOwnerField(entity, field) && owners ? isAmong(relation.target.key, owners) : ALWAYS
  }
}

/** Undefined if the caller may give the row to anyone. */
function assignableOwners({ rights }: Caller, { entity, field }: ReferenceMember) {
  const stranger = Symbol('stranger')
  if (rights.assigns(entity, field, stranger)) return undefined
  const own = idsFor(field, [rights.user?.id, ...grantsOf(rights.user).teams])
  return own.filter((id) => rights.assigns(entity, field, id))
}
