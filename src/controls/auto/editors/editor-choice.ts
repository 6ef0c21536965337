import type { EditorOptions } from '../../../common/display/editor-options.js'
import { LONG_TEXT } from '../../../common/display/field-display.js'
import { formatOf } from '../../../common/display/formats.js'
import type { GeneratorContext } from '../../../compiler/index.js'
import { storedType, type Choices } from '../members/choices.js'
import { isWholeDays } from '../members/formats.js'
import { isList, isNumber, isText, isUpload, rangeOf } from '../members/kinds.js'
import type { Member } from '../members/member.js'
import { maxLengthOf } from '../members/rules.js'

export type EditorName = keyof EditorOptions

const BY_RULE: Readonly<Record<string, EditorName>> = {
  IsEmail: 'email',
  IsUrl: 'url',
  IsPhoneNumber: 'phone',
  IsMobilePhone: 'phone',
  IsStrongPassword: 'password',
  IsHexColor: 'color',
  IsRgbColor: 'color',
}

/** The editor that a member's type and rules call for, where it has no hint. */
export function editorNameOf(
  member: Member,
  choices: Choices | undefined,
  { options }: GeneratorContext,
): EditorName | undefined {
  const { type, display } = member.property
  if (isList(type)) return choices ? 'multiSelect' : isText(storedType(member)) ? 'tags' : undefined
  if (type.kind === 'boolean' && !type.isNullable && choices?.kind === 'listed') return 'checkbox'
  if (choices) return 'dropdown'
  if (isText(type)) return textEditorOf(member)
  if (isUpload(type)) return 'file'
  if (!type.isNullable && rangeOf(type)) return 'dateRange'

  // A native input would show the value in its own way.
  const isTyped = formatOf(display) && !display.dayjsFormat && display.dataFormatString !== 'date'
  // It also reads in the browser's culture, where a comma may be dropped without a word.
  if (isNumber(type)) return isTyped || (options.cultures?.length ?? 0) > 1 ? 'text' : 'number'
  if (!/^(date|dateOnly|timeOnly)$/.test(type.kind)) return undefined
  if (isTyped) return 'text'
  return type.kind === 'timeOnly' ? 'time' : isWholeDays(member) ? 'date' : 'dateTime'
}

function textEditorOf(member: Member): EditorName {
  const { name, rules } = member.property
  const [byRule] = Object.keys(rules).flatMap((rule) => BY_RULE[rule] ?? [])
  if (byRule) return byRule
  if (/(^p|P)assword(Confirmation|Again)?$/.test(name)) return 'password'
  return (maxLengthOf(member) ?? 0) > LONG_TEXT ? 'textArea' : 'text'
}

export const isPassword = (member: Member): boolean =>
  (member.property.display.hint ?? (isText(member.property.type) && textEditorOf(member))) ===
  'password'
