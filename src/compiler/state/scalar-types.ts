import type { Category } from '../../common/state/category.js'
import type { ValueType } from '../typescript/value-type.js'

const BY_VALUE: readonly Category[] = ['date', 'dateOnly', 'timeOnly', 'decimal']

const PRIMITIVE: readonly Category[] = ['string', 'number', 'boolean', 'bigint', 'enum']

export const comparesByValue = (type: ValueType | undefined): boolean =>
  type !== undefined && BY_VALUE.includes(type.category)

export const isPrimitive = (type: ValueType): boolean =>
  type.options.every(({ category }) => PRIMITIVE.includes(category))

export const isScalar = (type: ValueType): boolean =>
  type.options.every((option) => isPrimitive(option) || comparesByValue(option))
