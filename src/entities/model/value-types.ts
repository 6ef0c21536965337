/** The families of types that are treated alike. */
import type { ValueType } from './model.js'

type Typed = Pick<ValueType, 'type'>

export const isWhole = ({ type }: Typed): boolean => type === 'int' || type === 'long'

export const isNumeric = (value: Typed): boolean =>
  isWhole(value) || value.type === 'double' || value.type === 'decimal'

export const isDated = ({ type }: Typed): boolean => type === 'date' || type === 'dateTime'

export const isFile = ({ type }: Typed): boolean => type === 'file' || type === 'image'

export const holdsBytes = (value: Typed): boolean => isFile(value) || value.type === 'binary'

/** Whether a database can filter, sort and index by it. */
export const isComparable = (value: Typed): boolean => value.type !== 'list' && !holdsBytes(value)

export const canBeKey = (value: Typed): boolean =>
  isWhole(value) || value.type === 'string' || value.type === 'guid'

/** For a list: the same, but with the type of its items. */
export const itemOf = <Value extends ValueType>(value: Value): Value => ({
  ...value,
  type: value.itemType ?? value.type,
})
