import type { Attributes } from '../../../common/display/generated.js'
import { tag } from '../../../compiler/index.js'
import { typedFormatOf } from '../members/formats.js'
import { isDate, isNumber, isText } from '../members/kinds.js'
import { maxLengthOf } from '../members/rules.js'
import { common, promptOf, type Editing, type Editor, type Editors } from './editing.js'

const textBox = (it: Editing, Type: string, more: Attributes = {}) =>
  tag('dot:TextBox', { Text: it.value, Type, placeholder: promptOf(it), ...more, ...common(it) })

const textual = (Type: string): Editor => ({
  kind: 'input',
  edits: 'a string',
  fits: isText,
  make: (it) => textBox(it, Type, { maxlength: maxLengthOf(it.member) }),
})

const native = (Type: string, edits: string, ...kinds: string[]): Editor => ({
  kind: 'input',
  edits,
  fits: ({ kind }) => kind === 'string' || kinds.includes(kind),
  make: (it) => textBox(it, Type),
})

export const TEXT_EDITORS = {
  text: {
    kind: 'input',
    edits: 'a string, a number or a date',
    fits: (type) => isText(type) || isNumber(type) || isDate(type) || type.kind === 'timeOnly',
    make(it) {
      const { display, rules, type } = it.property
      // Some phones have no minus among these keys.
      const isPositive = isNumber(type) && (Number(rules['Min']?.[0]) >= 0 || 'IsPositive' in rules)
      return textBox(it, 'Normal', {
        FormatString: typedFormatOf(display),
        maxlength: maxLengthOf(it.member),
        inputmode: isPositive ? 'decimal' : undefined,
      })
    },
  },
  number: {
    kind: 'input',
    edits: 'a number',
    fits: isNumber,
    make(it) {
      const { rules, type } = it.property
      const [min, max] = ['Min', 'Max'].map((rule) => rules[rule]?.[0] as number | undefined)
      const step = it.options.step ?? (rules['IsInt'] || type.kind === 'bigint' ? 1 : 'any')
      return textBox(it, 'Number', { min, max, step })
    },
  },
  email: textual('Email'),
  password: {
    ...textual('Password'),
    make(it) {
      // A password with rules is being chosen, and the browser must not fill in the user's own.
      const isNew = Object.keys(it.property.rules).some((rule) => /Length|Strong/.test(rule))
      const autocomplete = isNew ? 'new-password' : 'current-password'
      return textBox(it, 'Password', { autocomplete, maxlength: maxLengthOf(it.member) })
    },
  },
  phone: textual('Telephone'),
  url: textual('Url'),
  textArea: {
    ...textual('MultiLine'),
    kind: 'textArea',
    make: (it) =>
      textBox(it, 'MultiLine', { rows: it.options.rows ?? 4, maxlength: maxLengthOf(it.member) }),
  },
  date: native('Date', 'a Date or a DateOnly', 'date', 'dateOnly'),
  dateTime: native('DateTimeLocal', 'a Date', 'date'),
  time: native('Time', 'a Date or a TimeOnly', 'date', 'timeOnly'),
} satisfies Partial<Editors>
