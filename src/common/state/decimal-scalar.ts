import { Decimal, tryParseDecimal } from '../values/decimal.js'
import { textual } from './scalars.js'

// In a module of its own, so that only pages with a Decimal load the library.
export const decimal = /* @__PURE__ */ textual(
  'a finite Decimal',
  (value) => (Decimal.isDecimal(value) && value.isFinite() ? value.toFixed() : undefined),
  tryParseDecimal,
)
