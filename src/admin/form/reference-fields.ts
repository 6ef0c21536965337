/** Fills in the state of a field that points to other rows: one of them, or many. */
import type { Key } from '../../entities/model/model.js'
import { equals, NEVER } from '../../entities/query/condition.js'
import { idsFor } from '../../entities/security/user-rights.js'
import { toText } from '../../entities/values/write-value.js'
import { rowUrl } from '../shell/row-urls.js'
import { Lookup } from './lookup.js'
import { asksForTable, hintOf } from './editors.js'
import type { LinksMember, ReferenceMember } from './members.js'
import { can } from '../shell/abilities.js'
import { linkedTo, loadTable } from './related-table.js'
import type { Editor, FormField } from './state.js'
import { withStored } from './value-fields.js'
import type { Wording } from './wording.js'

/** Of the choices that a hint can have sent to the browser. With more, the user searches. */
const MOST_CHOICES = 500
/** Of the choices that are sent without a hint, and of the links that are shown as chips. */
const FEW = 50

const LISTING = new Set<string | undefined>(['dropdown', 'radio', 'treeSelect'])

export async function fillReference(
  wording: Wording,
  state: FormField,
  member: ReferenceMember,
  key: unknown,
): Promise<void> {
  const { caller } = wording
  const { field, relation, display } = member
  const { target } = relation
  state.text = toText(field, key)
  if (!can(caller, target, 'list')) return fillUnlisted(wording, state, member)

  const lookup = new Lookup(caller, member)
  const [stored] = key == null ? [] : await lookup.among(equals(target.key, key), 1)
  state.caption = state.shown = stored?.text ?? (key == null ? '' : wording.say('HiddenRow'))
  if (stored && !field.optionList) state.url = rowUrl(caller, target, stored.id)

  const hint = hintOf(display) ?? (field.optionList && 'dropdown')
  const choices = state.isEditable && LISTING.has(hint) && (await lookup.allUpTo(MOST_CHOICES))
  state.editor = choices ? (hint as Editor) : 'lookup'
  if (choices) state.choices = withStored(state, choices)
}

/** A caller who may not list users can still take a row. */
function fillUnlisted(wording: Wording, state: FormField, { entity, field }: ReferenceMember) {
  const isUser = entity.owners?.users.includes(field) ?? false
  const own = isUser ? idsFor(field, [wording.caller.rights.user?.id]) : []
  const choices = own.map((id) => ({ id: toText(field, id), text: wording.say('Me') }))
  const stored = choices.find(({ id }) => id === state.text)
  state.editor = 'dropdown'
  state.isEditable &&= choices.length > 0
  state.shown = state.text && (stored?.text ?? wording.say('HiddenRow'))
  state.choices = withStored(state, choices)
}

export async function fillLinks(
  wording: Wording,
  state: FormField,
  member: LinksMember,
  owner: Key | undefined,
): Promise<void> {
  const { caller } = wording
  const hint = hintOf(member.display)
  const lookup = new Lookup(caller, member)
  const most = hint === undefined ? FEW : MOST_CHOICES
  const where = owner === undefined ? NEVER : await linkedTo(caller, member.relation, owner)
  const isTable = asksForTable(member.display)
  const linked = isTable ? [] : await lookup.among(where, most + 1)
  if (isTable || linked.length > most) {
    state.editor = 'table'
    state.table = await loadTable(wording, member, owner)
    return
  }

  state.shown = linked.map(({ text }) => text).join(', ')
  const listsAll = state.isEditable && (hint === undefined || hint === 'multiSelect')
  const choices = listsAll && (await lookup.allUpTo(most))
  if (choices)
    Object.assign(state, { editor: 'multiSelect', choices, items: linked.map(({ id }) => id) })
  else Object.assign(state, { editor: 'links', linked })
}
