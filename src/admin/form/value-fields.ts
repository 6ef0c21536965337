/** Fills in the state of a field that holds a value. */
import { formatOf } from '../../common/display/formats.js'
import type { Field } from '../../entities/model/model.js'
import { isFile } from '../../entities/model/value-types.js'
import type { EntityFile } from '../../entities/values/entity-file.js'
import { DECIMAL_DIGITS } from '../../entities/values/read-value.js'
import { builtInChoices } from '../security/built-in-fields.js'
import { holdsPermissions, loadMatrix } from '../security/permission-matrix.js'
import { fileUrl } from '../shell/row-urls.js'
import { editorOf } from './editors.js'
import type { ValueMember } from './members.js'
import type { Choice, FormField } from './state.js'
import { putValue } from './values.js'
import type { Wording } from './wording.js'

export async function fillValue(
  wording: Wording,
  state: FormField,
  { entity, field }: ValueMember,
  value: unknown,
): Promise<void> {
  const { caller } = wording
  state.shown = wording.value(field, value)
  if (holdsPermissions(entity, field)) {
    state.editor = 'permissions'
    state.matrix = await loadMatrix(wording, (value ?? []) as string[], state.isEditable)
    return
  }

  const ownChoices = builtInChoices(entity, field)
  state.editor = ownChoices ? 'dropdown' : editorOf(field)
  // An input of one line would drop the line breaks.
  if (state.editor === 'text' && typeof value === 'string' && /[\r\n]/.test(value))
    state.editor = 'textArea'
  if (state.editor === 'number') state.format = inputFormatOf(field)
  putValue(state, field, value)
  if (state.editor === 'richText') state.shown = state.html.replace(/(<[^>]*>)+/g, ' ').trim()
  if (state.isEditable) state.choices = withStored(state, ownChoices ?? choicesOf(wording, field))

  const note = field.accept
    ? wording.say('FileTypes', field.accept)
    : state.editor === 'dateTime' && wording.say('TimeZone', caller.context!.timeZone)
  if (note && state.isEditable) state.help = `${state.help} ${note}`.trim()
  if (value && isFile(field))
    state.url = fileUrl(caller, entity, state.rowKey!, field, value as EntityFile)
}

/** An input has the decimal places that the field is shown with, but never rounds. */
function inputFormatOf({ display }: Field): string {
  const [, kind, digits] = /^([cnf])(\d*)$/i.exec(formatOf(display) ?? '') ?? []
  const least = Math.min(Number(digits || 2), DECIMAL_DIGITS.fraction)
  return kind ? `0.${'0'.repeat(least).padEnd(DECIMAL_DIGITS.fraction, '#')}` : ''
}

function choicesOf(wording: Wording, field: Field): Choice[] {
  if (field.type === 'boolean')
    return [true, false].map((it) => ({ id: String(it), text: wording.value(field, it) }))
  const { options, suggestions } = field.display.hintOptions ?? {}
  const given = options ?? suggestions
  if (field.enum) {
    const type = { ...field, type: 'enum' as const }
    return field.enum.members.map(({ name, value }) => ({
      id: name,
      text: wording.value(type, value),
    }))
  }
  return Array.isArray(given) ? given.map((it) => ({ id: String(it), text: String(it) })) : []
}

/** A stored value that is no longer among the choices would otherwise look like none. */
export function withStored({ editor, text, shown }: FormField, choices: Choice[]): Choice[] {
  const isSingle = editor === 'dropdown' || editor === 'radio' || editor === 'treeSelect'
  const isMissing = isSingle && text !== '' && !choices.some(({ id }) => id === text)
  return isMissing ? [...choices, { id: text, text: shown }] : choices
}
