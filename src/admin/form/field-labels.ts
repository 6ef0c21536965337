import { blankRow } from '../../entities/model/lookup.js'
import { builtInHelp } from '../security/built-in-fields.js'
import { editorOf } from './editors.js'
import type { Member } from './members.js'
import { FormField, type FormRow } from './state.js'
import type { Wording } from './wording.js'

/** A field with all that is said about it, and no value yet. */
export function describedField(wording: Wording, member: Member, row: FormRow): FormField {
  const { caller } = wording
  const { entity, name, display, isEditable } = member
  const state = Object.assign(new FormField(), { name, isEditable })
  state.id = `${row.id}-${name}`
  state.entity = entity.name
  state.rowKey = row.key
  state.label = labelOf(wording, member)
  state.prompt = caller.translate(display.prompt ?? '')

  const ownHelp = builtInHelp(entity, name)
  const help = [
    display.description ? caller.translate(display.description) : ownHelp && wording.say(ownHelp),
  ]
  const isKept =
    row.key !== null && 'field' in member && !caller.rights.allows(member.field, 'read')
  if (isKept) help.push(wording.say('KeptIfEmpty'))
  else if (isEditable && isRequired(member)) state.mark = 'required'
  else if (isEditable && display.recommended) state.mark = 'recommended'
  state.help = help.filter(Boolean).join(' ')
  return state
}

function labelOf(wording: Wording, member: Member): string {
  const named = member.kind === 'value' ? member.field : member.relation
  // Links that are shown as the rows of their entity keep their own name.
  const name = member.kind === 'nested' || member.kind === 'foreign' ? member.name : named.name
  return wording.label(member.entity, { name, display: member.display })
}

function isRequired(member: Member): boolean {
  if (!('field' in member)) return false
  const { field } = member
  const { notEmpty, minLength } = field.constraints
  if (!field.isRequired || editorOf(field) === 'checkbox') return false
  const takesEmpty = field.type === 'list' || emptyValueOf(member) === ''
  return !takesEmpty || Boolean(notEmpty || minLength)
}

/** What an empty input stands for: null, unless a class has the field as a string that cannot be that. */
export function emptyValueOf({ entity, field, kind }: Extract<Member, { field: unknown }>) {
  const isText = kind === 'value' && field.type === 'string' && field.isRequired && !field.isKey
  return isText && blankRow(entity)[field.name] === '' ? '' : null
}
