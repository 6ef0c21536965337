import { Decimal as DecimalJs } from 'decimal.js'

/**
 * An exact decimal number, for money and the like. This is decimal.js with arithmetic to 40
 * significant digits, enough for the product of two 64-bit integers, and no exponent notation.
 *
 * @example
 * new Decimal('0.1').plus('0.2').toString() // '0.3'
 */
export type Decimal = DecimalJs
export const Decimal: typeof DecimalJs = /* @__PURE__ */ DecimalJs.clone({
  precision: 40,
  toExpNeg: -9e15,
  toExpPos: 9e15,
  // Written out in full, an exponent is a length; beyond these a value is Infinity or zero.
  minE: -9999,
  maxE: 9999,
})

/** Room for any `number` written out in full. */
const MAX_LENGTH = 400

/** Reads invariant text such as `-1234.5` or `1e-7`, if it is of a sane size when written out. */
export function tryParseDecimal(text: string): Decimal | undefined {
  if (text.length > MAX_LENGTH || !/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,3})?$/i.test(text)) {
    return undefined
  }
  const value = new Decimal(text)
  return value.toFixed().length > MAX_LENGTH ? undefined : value
}
