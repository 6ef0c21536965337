import { dayjsProblem, type DateKind } from './check-dayjs.js'
import { type Field, isField, tokenize } from './date-pattern.js'
import { isDayjsFormat } from './dayjs-pattern.js'
import { CUSTOM_FORMAT, STANDARD_FORMAT } from './number-layout.js'

export type FormatKind = 'number' | DateKind

/** A sentence that says why a format cannot be used for a kind of value, if it cannot. */
export function formatProblem(kind: FormatKind, format: string): string | undefined {
  if (format === '') return undefined
  if (isDayjsFormat(format)) return dayjsProblem(kind, format)
  const unquoted = format.replace(/'[^']*'|"[^"]*"|\\./gs, ' ')
  if (/['"]/.test(unquoted)) {
    return `"${format}" has a quote that is never closed. To show one, put a backslash before it.`
  }
  if (unquoted.includes('\\')) return `"${format}" ends in a backslash. To show one, write two.`
  if (kind === 'number') return numberProblem(format, unquoted)
  if (format.length === 1) return standardDateProblem(kind, format)
  return spellingProblem(format, unquoted) ?? fieldProblem(kind, format)
}

function numberProblem(format: string, unquoted: string): string | undefined {
  if (STANDARD_FORMAT.test(format.toLowerCase()) || CUSTOM_FORMAT.test(format)) return undefined
  if (/^[a-z]\d*$/i.test(format) || !/[#0]/.test(unquoted)) {
    return `"${format}" is not a number format. Use n, c, p, d, f or g, with a digit count up to 99 if you need one, or a pattern such as #,##0.00.`
  }
  if (unquoted.includes(';')) {
    return `"${format}" has sections, which are not supported. Choose between formats in the binding, or quote the semicolon to show it.`
  }
  return `"${format}" must have one run of digit placeholders, such as #,##0.00, with any text before or after it. Write "," and "." whatever the culture, and quote a 0 or # that is text.`
}

const DATE_KINDS = {
  date: { name: 'Date', standard: 'dDtTfFgGMY', fields: 'yMdHhmsft' },
  dateOnly: { name: 'DateOnly', standard: 'dDMY', fields: 'yMd' },
  timeOnly: { name: 'TimeOnly', standard: 'tT', fields: 'Hhmsft' },
}

function standardDateProblem(kind: DateKind, format: string): string | undefined {
  const { name, standard, fields } = DATE_KINDS[kind]
  if (standard.includes(format) || standard.includes(format.toUpperCase())) return undefined
  const alone = fields.includes(format) ? ` For that field alone, write %${format}.` : ''
  return `"${format}" is not a standard format for a ${name}. Use one of ${standard.split('').join(', ')}, or a pattern.${alone}`
}

/** Letters that are fields in Day.js or .NET, and would be shown here as they are. */
const FOREIGN_FIELDS: readonly (readonly [RegExp, string])[] = [
  [/Y+/, 'The year is yyyy or yy, as in yyyy-MM-dd.'],
  [/D+/, 'The day is d or dd, as in yyyy-MM-dd.'],
  [/S+|F+/, 'Seconds are ss and their fractions fff, as in HH:mm:ss.fff.'],
  [/A+|a+/, 'AM or PM is tt, as in h:mm tt.'],
  [/z+|Z+|K+/, 'A format cannot show the time zone.'],
  [/g+/, 'A format cannot show the era.'],
]

function spellingProblem(format: string, unquoted: string): string | undefined {
  for (const [letters, advice] of FOREIGN_FIELDS) {
    const found = letters.exec(unquoted)?.[0]
    if (found) {
      return `"${found}" in "${format}" is not a date or time field. ${advice} To show it as text, put it in single quotes.`
    }
  }
  return undefined
}

const MAX_WIDTHS = { y: 4, M: 4, d: 4, H: 2, h: 2, m: 2, s: 2, f: 7, t: 2 }

function fieldProblem(kind: DateKind, format: string): string | undefined {
  const fields = tokenize(format).filter(isField)
  const has = (letters: string) => fields.some(({ letter }) => letters.includes(letter))
  const quote = ({ letter, width }: Field) => `"${letter.repeat(width)}" in "${format}"`

  if (fields.length === 0) return `"${format}" has no date or time field, such as yyyy or HH.`
  if (has('m') && has('yd') && !has('MHhs')) {
    return `In "${format}", m is the minute. The month is M, as in yyyy-MM-dd.`
  }
  if (has('M') && has('Hh') && !has('ydm')) {
    return `In "${format}", M is the month. The minute is m, as in HH:mm.`
  }
  const { name, fields: available } = DATE_KINDS[kind]
  for (const field of fields) {
    if (!available.includes(field.letter)) {
      const part = kind === 'dateOnly' ? 'time' : 'date'
      return `${quote(field)} is part of a ${part}, which a ${name} does not have.`
    }
    const limit = MAX_WIDTHS[field.letter]
    if (field.width > limit) {
      return `${quote(field)} is too long. The longest form is ${field.letter.repeat(limit)}.`
    }
  }
  return undefined
}
