import { ownValue } from '../../common/objects.js'
/** Which of Chd.AutoUI's editors suits a field, and with which options. */
import { LONG_TEXT } from '../../common/display/field-display.js'
import { referenceThrough } from '../model/lookup.js'
import type { Entity, Field, Links, Path } from '../model/model.js'
import { pascalCase } from '../model/names.js'
import type { FieldType } from '../model/options.js'
import { patternsOf } from '../model/patterns.js'
import { follows, type Rights } from '../security/rights.js'

const BY_TYPE: Partial<Record<FieldType, string>> = {
  int: 'number',
  long: 'number',
  double: 'number',
  decimal: 'number',
  boolean: 'checkbox',
  date: 'date',
  dateTime: 'datetime',
  enum: 'dropdown',
  list: 'taginput',
  binary: 'file',
  file: 'file',
  image: 'imagepreview',
}

/** By a hint in lower case. Any other is Chd's name already. */
const BY_HINT: Readonly<Record<string, string>> = {
  url: 'text',
  phone: 'text',
  time: 'text',
  tags: 'taginput',
  richtext: 'richtexteditor',
  image: 'imagepreview',
  color: 'colorpicker',
  daterange: 'daterangepicker',
}

export function fieldEditor(entity: Entity, field: Field, rights: Rights): object {
  const { constraints, display, isRequired, isGenerated, managed } = field
  const reference = referenceThrough(entity, field)
  const lookup = reference && follows(rights, reference) ? reference : undefined
  const hint = display.hint?.toLowerCase()
  const hinted = hint && (ownValue(BY_HINT, hint) ?? hint)
  return {
    type: hinted ?? (lookup ? 'dropdown' : usualEditor(field)),
    required: isRequired && !isGenerated && !managed,
    maxLength: constraints.maxLength,
    validationPattern: asOnePattern(patternsOf(constraints).map(({ pattern }) => pattern)),
    options: field.enum?.members.map(({ name }) => name),
    accept: field.accept,
    ...optionsOfHint(field),
    ...(lookup && choicesFrom(lookup.target, lookup.displayPath)),
  }
}

export const linksEditor = ({ target }: Links): object => ({
  type: 'multiselect',
  required: false,
  ...choicesFrom(target, target.displayPath),
})

function usualEditor({ type, name, constraints, enum: members }: Field): string {
  if (type === 'list' && members) return 'multiselect'
  if (type !== 'string') return BY_TYPE[type] ?? 'text'
  if (constraints.format === 'email') return 'email'
  if (/password$/i.test(name)) return 'password'
  return (constraints.maxLength ?? 0) > LONG_TEXT ? 'textarea' : 'text'
}

const asOnePattern = (patterns: string[]): string | undefined =>
  patterns.length > 1
    ? `^${patterns.map((pattern) => `(?=[\\s\\S]*(?:${pattern}))`).join('')}[\\s\\S]*$`
    : patterns[0]

const choicesFrom = (target: Entity, { via, field }: Path) => ({
  relatedEntity: target.segment,
  displayProperty: [...via, field].map(({ name }) => pascalCase(name)).join('.'),
  valueProperty: pascalCase(target.key.name),
})

function optionsOfHint({ display: { hint, hintOptions: given = {} } }: Field): object {
  const options = {
    options: given['options'],
    accept: given['accept'],
    autocompleteMinChars: given['minChars'],
    allowCustomTags: given['allowCustomTags'],
    tagSuggestions: given['suggestions'],
    colorFormat: hint?.toLowerCase() === 'color' ? given['format'] : undefined,
    imageMaxWidth: given['maxWidth'],
    imageMaxHeight: given['maxHeight'],
    isRange: hint?.toLowerCase() === 'daterange' || undefined,
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}
