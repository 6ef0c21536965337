import { Decimal } from '../../common/values/decimal.js'
import type { Path, Row, ValueType } from '../model/model.js'
import { itemOf } from '../model/value-types.js'
import type { Caller } from '../service/caller.js'
import { enumLabelOf } from '../service/labels.js'
import { keyText, textAt, toText } from '../values/write-value.js'
import { joinItems, type Cell } from './cells.js'
import type { Column } from './columns.js'

/** What an export has for the row. It needs the column's `selectionFor`. */
export function cellOf(caller: Caller, column: Column, row: Row): Cell {
  if (column.kind === 'links') {
    const { name, target } = column.relation
    const rows = (row[name] ?? []) as Row[]
    return joinItems(rows.map((it) => nameAt(column.display, it) || keyText(target, it)))
  }
  const { member } = column
  const name =
    column.kind === 'reference' && nameAt(column.display, row[column.relation.name] as Row | null)
  return name || cellFor(caller, member, row[member.name])
}

export const nameAt = (path: Path | undefined, row: Row | null): string =>
  (path && textAt(path, row)) ?? ''

export function cellFor(caller: Caller, type: ValueType, value: unknown): Cell {
  if (value == null) return ''
  switch (type.type) {
    case 'decimal':
      return { kind: 'number', text: new Decimal(value as Decimal).toFixed() }
    case 'int':
    case 'long':
      return { kind: 'number', text: toText(type, value) }
    case 'double':
    case 'boolean':
    case 'date':
    case 'dateTime':
    case 'time':
      return { kind: type.type, text: toText(type, value) }
    case 'enum':
      return enumLabelOf(caller, type, value)
    case 'list':
      return joinItems((value as unknown[]).map((it) => toText(itemOf(type), it)))
    default:
      return toText(type, value)
  }
}
