import { formatProblem, type FormatKind } from '../../../common/format/check-format.js'
import { DAYJS_PREFIX } from '../../../common/format/dayjs-pattern.js'
import { js, literal, type Code } from '../../code/code.js'
import { locale, own, textHelper } from '../../code/runtime.js'
import type { ValueType } from '../../typescript/value-type.js'

const formatNumber = own('common/format/numbers', 'formatNumber')
const formatDate = own('common/format/dates', 'formatDate')
const formatDayjs = own('common/format/dayjs', 'formatDayjs')

export function formatKindOf(type: ValueType | undefined): FormatKind | undefined {
  const category = type?.category
  if (category === 'number' || category === 'bigint' || category === 'decimal') return 'number'
  return category === 'date' || category === 'dateOnly' || category === 'timeOnly'
    ? category
    : undefined
}

/** Why a format cannot be used on a type, if it cannot. */
export function formatRefusal(type: ValueType, format: string): string | undefined {
  // A nullable member is narrowed to this in `price == null ? ... : ...`.
  if (type.category === 'nothing') return undefined
  const kind = formatKindOf(type)
  return kind
    ? formatProblem(kind, format)
    : `Only numbers and dates take a format, not \`${type.text}\`.`
}

/**
 * A value as people read it, in the request's culture.
 * @param source The text that the format is taken from, such as the template of `string.Format`.
 */
export function displayed(
  code: Code,
  type: ValueType | undefined,
  format?: Code,
  source = format,
): Code {
  const kind = formatKindOf(type)
  if (!kind) return plainText(code, type)
  const formatter =
    kind === 'number' ? formatNumber : source && mayBeDayjs(source) ? formatDayjs : formatDate
  return js`${formatter}(${locale}, ${code}${format ? js`, ${format}` : ''})`
}

/** Only text that is written out is known to do without, which spares its page that code. */
function mayBeDayjs(format: Code): boolean {
  const text = writtenOut(format)
  return !/^\(*"([^"\\]|\\.)*"\)*$/.test(text) || text.includes(DAYJS_PREFIX)
}

/** With a question mark for each hole. */
function writtenOut(code: Code): string {
  if (typeof code === 'string') return code
  if (typeof code === 'function') return '?'
  return 'code' in code ? writtenOut(code.code) : code.map(writtenOut).join('')
}

/** A value inside a longer string: numbers as TypeScript writes them, dates in the request's culture. */
export const interpolated = (code: Code, type: ValueType | undefined): Code =>
  formatKindOf(type) === 'number' ? invariant(code, type) : displayed(code, type)

/** A value as programs read it, for attributes and native inputs. */
export function invariant(code: Code, type: ValueType | undefined): Code {
  if (type?.category === 'date') return textHelper('text', js`${code}?.toISOString()`)
  if (type?.category === 'decimal') return textHelper('text', js`${code}?.toFixed()`)
  if (type?.category === 'dateOnly' || type?.category === 'timeOnly') {
    return textHelper('text', js`${code}?.toString()`)
  }
  return plainText(code, type)
}

/** A numeric enum shows its member's name; a string enum is its text already. */
function plainText(code: Code, type: ValueType | undefined): Code {
  const numbered =
    type?.category === 'enum'
      ? type.enumMembers.filter(({ value }) => typeof value === 'number')
      : []
  if (numbered.length === 0) return textHelper('text', code)
  const names = Object.fromEntries(numbered.map(({ name, value }) => [value, name]))
  return textHelper('enumName', code, literal(names))
}
