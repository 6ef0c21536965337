import { isoText } from '../../common/values/iso-text.js'
import { rowAt } from '../model/lookup.js'
import type { Entity, Path, Row, ValueType } from '../model/model.js'
import { isFile, itemOf } from '../model/value-types.js'
import type { EntityFile } from './entity-file.js'

/** A live value as the API sends it. Decimals and 64-bit integers are text, which no client rounds. */
export function toJson(type: ValueType, value: unknown): unknown {
  if (value == null) return null
  switch (type.type) {
    case 'long':
    case 'decimal':
    case 'date':
    case 'time':
      return (value as { toString(): string }).toString()
    case 'dateTime':
      return isoText(value as Date)
    case 'enum':
      return type.enum!.members.find((member) => member.value === value)?.name ?? value
    case 'list':
      return (value as unknown[]).map((item) => toJson(itemOf(type), item))
    case 'binary':
      return Buffer.from(value as Uint8Array).toString('base64')
    default:
      return value
  }
}

/** For a display name, a URL or a message. */
export function toText(type: ValueType, value: unknown): string {
  if (value == null) return ''
  if (isFile(type)) return (value as EntityFile).fileName
  return [toJson(type, value)].flat().join(', ')
}

export function isSameValue(type: ValueType, a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null
  if (isFile(type)) return (a as EntityFile).id === (b as EntityFile).id
  return JSON.stringify(toJson(type, a)) === JSON.stringify(toJson(type, b))
}

export const keyText = ({ key }: Entity, row: Row): string => toText(key, row[key.name])

/** Null where the path leads to no row, or to no value. */
export function textAt({ via, field }: Path, start: Row | null): string | null {
  const value = rowAt(via, start)?.[field.name]
  return value == null ? null : toText(field, value)
}
