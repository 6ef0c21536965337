import { Decimal, tryParseDecimal } from '../../values/decimal.js'
import { toNumber, type Convertible } from './numbers.js'

/** Text that is no number is NaN. */
export function toDecimal(value: Convertible): Decimal {
  if (typeof value === 'string') return tryParseDecimal(value.trim() || '0') ?? new Decimal(NaN)
  return new Decimal(String(value == null || typeof value === 'boolean' ? toNumber(value) : value))
}
