/** What becomes of a value when its column changes. */
import { tryParseDecimal, type Decimal } from '../../../common/values/decimal.js'
import { INDEXED_TEXT_LENGTH, type ValueType } from '../../model/model.js'
import { isFile, isNumeric, itemOf } from '../../model/value-types.js'
import { columnTypeOf, type Dialect } from '../../store/dialect.js'
import { fits, readValue } from '../../values/read-value.js'
import { toJson } from '../../values/write-value.js'
import type { Column } from '../snapshot.js'
import type { Pair } from './pairing.js'

/** `value` is what could be saved of one that does not fit: a list's other items, or null. */
interface Converted {
  readonly value: unknown
  readonly fits: boolean
}

export const typeName = ({ type, itemType }: ValueType): string =>
  itemType ? `list of ${itemType}` : type

/** Every value of an `int` is a `long`, and a file is stored as an image is. */
export const changesType = ({ from, to }: Pair<Column>): boolean =>
  typeName(from) !== typeName(to) &&
  !(from.type === 'int' && to.type === 'long') &&
  !(isFile(from) && isFile(to))

/** The member of the same name, or else a new one that has taken over the value. */
export function successorOf(value: unknown, { from, to }: Pair<ValueType>) {
  const [before, after] = [from.enum!.members, to.enum!.members]
  const { name } = before.find((member) => member.value === value) ?? {}
  const isNew = (member: { name: string }) => before.every((old) => old.name !== member.name)
  return (
    after.find((member) => member.name === name) ??
    after.find((member) => isNew(member) && member.value === value)
  )
}

/** The members that are stored otherwise from now on, or not at all. Lists hold them by name. */
export function disturbedMembers(pair: Pair<Column>) {
  if (!pair.from.enum || !pair.to.enum) return []
  return pair.from.enum.members.filter(({ name, value }) => {
    const successor = successorOf(value, pair)
    return successor?.name !== name || (pair.to.type !== 'list' && successor.value !== value)
  })
}

export const needsConversion = (pair: Pair<Column>): boolean =>
  changesType(pair) ||
  disturbedMembers(pair).length > 0 ||
  (pair.to.type === 'enum' && columnTypeOf(pair.from) !== columnTypeOf(pair.to))

export function convert(value: unknown, { from, to }: Pair<Column>, dialect: Dialect): Converted {
  if (from.type === 'list' && to.type === 'string')
    return checked(JSON.stringify(toJson(from, value)), to, dialect)
  const items = from.type === 'list' ? (value as unknown[]) : [value]
  const converted = items.map((item) => convertOne(item, { from: itemOf(from), to: itemOf(to) }))
  const saved = converted.filter((item) => item !== undefined)
  if (to.type === 'list') return { value: saved, fits: saved.length === items.length }
  if (items.length === 0) return { value: null, fits: true }
  return checked(items.length === 1 ? saved[0] : undefined, to, dialect)
}

/** Whether it becomes a double that lacks some of its digits. */
export function isRounded(value: unknown, { from, to }: Pair<Column>): boolean {
  if (itemOf(to).type !== 'double' || !/^(long|decimal|string)$/.test(itemOf(from).type))
    return false
  return [value].flat().some((item) => {
    const exact = tryParseDecimal(String(item))
    return exact !== undefined && !exact.equals(exact.toNumber())
  })
}

function checked(value: unknown, { type, isShortText }: Column, dialect: Dialect): Converted {
  const isTooBig =
    typeof value === 'string'
      ? isShortText && Array.from(value).length > INDEXED_TEXT_LENGTH
      : type === 'decimal' && value !== undefined && !fits(value as Decimal, dialect.decimalDigits)
  return value === undefined || isTooBig ? { value: null, fits: false } : { value, fits: true }
}

function convertOne(value: unknown, pair: Pair<ValueType>): unknown {
  const { from, to } = pair
  if (isFile(from) || isFile(to)) return isFile(from) && isFile(to) ? value : undefined
  if (from.type === 'enum' && to.type === 'enum') return successorOf(value, pair)?.value
  if (from.type === 'string' && to.type === 'binary') return Buffer.from(value as string)
  const isToNumber = isNumeric(to)
  if (isToNumber && from.type === 'boolean') return readValue(to, Number(value))
  if (isToNumber && from.type === 'enum') return readValue(to, value)

  const text = String(toJson(from, value))
  if (from.type === 'dateTime' && to.type === 'date') return readValue(to, text.slice(0, 10))
  if (from.type === 'dateTime' && to.type === 'time') return readValue(to, text.slice(11, -1))
  return readValue(to, text)
}
