import { DateOnly } from '../values/date-only.js'
import { TimeOnly } from '../values/time-only.js'
import { textual } from './scalars.js'

export const dateOnly = /* @__PURE__ */ textual(
  'a DateOnly',
  (value) => (value instanceof DateOnly ? value.toString() : undefined),
  (text) => DateOnly.tryParse(text),
)

export const timeOnly = /* @__PURE__ */ textual(
  'a TimeOnly',
  (value) => (value instanceof TimeOnly ? value.toString() : undefined),
  (text) => TimeOnly.tryParse(text),
)
