import { formatOf } from '../../../common/display/formats.js'
import { wallClock } from '../../../common/format/time-zone.js'
import { DAY, daysSinceEpoch, sinceMidnight } from '../../../common/values/calendar.js'
import {
  clipped,
  EPOCH_SERIAL,
  EXACT_DIGITS,
  FIRST_SERIAL,
  looksLikeFormula,
  type Cell,
  type TypedCell,
} from '../cells.js'
import type { Column } from '../columns.js'
import { escaped, STYLES } from './xlsx-parts.js'

export function styleOf(column: Column): number {
  if (column.kind !== 'field') return STYLES.text
  const { type, display } = column.member
  switch (type) {
    case 'date':
    case 'dateTime':
    case 'time':
      return STYLES[type]
    case 'int':
    case 'long':
      return STYLES.whole
    case 'decimal':
    case 'double':
      return /^[cnf]2?$/i.test(formatOf(display) ?? '') ? STYLES.money : STYLES.general
    case 'boolean':
      return STYLES.general
    default:
      return STYLES.text
  }
}

/** A value that a workbook's own types would change is written as text. */
export function cellXml(address: string, cell: Cell, style: number, timeZone: string): string {
  if (typeof cell === 'string') return cell && textXml(address, cell)
  if (cell.kind === 'boolean')
    return `<c r="${address}" t="b"><v>${Number(cell.text === 'true')}</v></c>`
  const value = numberFor(cell, timeZone)
  if (value === undefined) return textXml(address, cell.text)
  return `<c r="${address}" s="${style}"><v>${value}</v></c>`
}

export function textXml(address: string, text: string, usual: number = STYLES.text): string {
  // It stays text even when someone edits the cell.
  const style = looksLikeFormula(text) ? STYLES.quoted : usual
  return `<c r="${address}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(clipped(text))}</t></is></c>`
}

function numberFor({ kind, text }: TypedCell, timeZone: string): number | string | undefined {
  if (kind === 'double') return text
  if (kind === 'number')
    return text.replace(/\D/g, '').replace(/^0+/, '').length > EXACT_DIGITS ? undefined : text
  if (kind === 'time') return Date.parse(`1970-01-01T${text}Z`) / DAY

  const zone = kind === 'date' ? 'UTC' : timeZone
  const { year, month, day, hour, minute, second, millisecond } = wallClock(new Date(text), zone)
  const days = daysSinceEpoch(year, month, day) + EPOCH_SERIAL
  if (days < FIRST_SERIAL || year > 9999) return undefined
  return days + sinceMidnight(hour, minute, second, millisecond) / DAY
}
