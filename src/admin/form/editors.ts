import { LONG_TEXT } from '../../common/display/field-display.js'
import { findName } from '../../common/strings.js'
import type { Field } from '../../entities/model/model.js'
import type { FieldType, Presentation } from '../../entities/model/options.js'
import type { Editor } from './state.js'

const BY_TYPE: Record<FieldType, Editor> = {
  string: 'text',
  guid: 'text',
  int: 'number',
  long: 'number',
  double: 'number',
  decimal: 'number',
  boolean: 'checkbox',
  dateTime: 'dateTime',
  date: 'date',
  time: 'time',
  enum: 'dropdown',
  list: 'tags',
  binary: 'file',
  file: 'file',
  image: 'image',
}

const FOR_TEXT = ['text', 'email', 'url', 'phone', 'password', 'textArea', 'richText', 'color']

const FOR_CHOICES = ['checkbox', 'dropdown', 'radio', 'treeSelect', 'autocomplete', 'multiSelect']
const FOR_ROWS = ['editableList', 'table', 'readOnlyTable']
const HINTS = [...FOR_TEXT, ...FOR_CHOICES, ...FOR_ROWS]

/** It may be written in any letter case. One that the admin does not know counts as none. */
export const hintOf = ({ hint = '' }: Presentation): string | undefined => findName(HINTS, hint)

export const asksForTable = (display: Presentation): boolean =>
  /^(table|readOnlyTable)$/.test(hintOf(display) ?? '')

/** A hint that does not suit the field's type is passed over. */
export function editorOf(field: Field): Editor {
  const { type, display, constraints, isRequired, allows } = field
  const [hint, { hintOptions }] = [hintOf(display) ?? '', display]
  const hasChoices = field.enum !== undefined || Array.isArray(hintOptions?.['options'])
  if (type === 'list') return hasChoices ? 'multiSelect' : 'tags'
  if (hasChoices || (type === 'boolean' && hint === 'radio'))
    return hint === 'radio' ? 'radio' : 'dropdown'
  // A checkbox cannot say "unknown", nor "as it is".
  if (type === 'boolean' && hint !== 'checkbox' && !isRequired) return 'dropdown'
  if (type === 'boolean' && (hint === 'dropdown' || !allows.read)) return 'dropdown'
  if (type !== 'string') return BY_TYPE[type]

  if (FOR_TEXT.includes(hint)) return hint as Editor
  if (!allows.read && /password|secret|token/i.test(field.name)) return 'password'
  const { format, maxLength = 0 } = constraints
  if (format && format !== 'creditCard') return format
  return maxLength > LONG_TEXT && !field.isShortText ? 'textArea' : 'text'
}
